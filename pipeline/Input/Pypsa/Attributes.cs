namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>How the attributes of one list of components are treated. Any other is reported by <see cref="Unread"/>.</summary>
internal sealed record Attributes
{
    private const string Planning = "capital_cost overnight_cost discount_rate fom_cost build_year lifetime";
    private const string OfPowerFlow = "control q_set p q";
    private const string OfBranches =
        $"{Planning} s_nom_min s_nom_max s_nom_mod g b sub_network p0 p1 q0 q1 loss x_pu r_pu g_pu b_pu x_pu_eff r_pu_eff";
    private const string Branch = "bus0 bus1 type active x s_nom s_nom_extendable s_nom_opt num_parallel v_ang_max";
    private const string Capacity = "active p_nom p_nom_extendable p_nom_opt";
    private const string Commitment = "status start_up shut_down";

    public static readonly ImmutableArray<string> LeftOutWhole =
    [
        "global_constraints",
        "shunt_impedances",
        "processes",
    ];

    /// <summary>Lists that cannot change a dispatch. Emissions count only in global constraints.</summary>
    public static readonly ImmutableArray<string> IdleLists =
    [
        "network",
        "carriers",
        "sub_networks",
        "shapes",
        "investment_periods",
        "meta",
        "crs",
    ];

    public static readonly Attributes OfSnapshots = new()
    {
        Static = Names("snapshot objective stores weightings"),
        Idle = Names("generators"),
    };

    public static readonly OrderedDictionary<string, Attributes> ByList = new()
    {
        ["buses"] = new()
        {
            Static = Names("v_nom x y carrier country zone"),
            Idle = Names(
                $"{OfPowerFlow} type unit location v_mag_pu_set v_mag_pu_min v_mag_pu_max generator sub_network v_mag_pu v_ang marginal_price"
            ),
        },
        ["loads"] = new()
        {
            Static = Names("bus active sign"),
            InTime = Names("p_set"),
            Idle = Names($"{OfPowerFlow} carrier type"),
        },
        ["generators"] = new()
        {
            Static = Names(
                $"{Capacity} bus type carrier sign committable min_up_time min_down_time up_time_before down_time_before p_init"
            ),
            InTime = Names("p_min_pu p_max_pu p_set marginal_cost"),
            Averaged = Names(
                "marginal_cost_quadratic stand_by_cost start_up_cost shut_down_cost ramp_limit_up ramp_limit_down ramp_limit_start_up ramp_limit_shut_down"
            ),
            Idle = Names($"{Planning} {OfPowerFlow} {Commitment} p_nom_min p_nom_max efficiency weight"),
            LeftOut = Names("p_nom_mod p_nom_set e_sum_min e_sum_max"),
        },
        ["storage_units"] = new()
        {
            Static = Names($"{Capacity} bus carrier max_hours state_of_charge_initial cyclic_state_of_charge"),
            InTime = Names("inflow state_of_charge_set"),
            Averaged = Names("p_min_pu p_max_pu marginal_cost efficiency_store efficiency_dispatch standing_loss"),
            Idle = Names(
                $"{Planning} {OfPowerFlow} type p_nom_min p_nom_max p_nom_mod state_of_charge_initial_per_period cyclic_state_of_charge_per_period p_dispatch p_store state_of_charge spill"
            ),
            LeftOut = Names(
                "sign p_nom_set p_set p_dispatch_set p_store_set spill_cost marginal_cost_quadratic marginal_cost_storage"
            ),
        },
        ["stores"] = new()
        {
            Static = Names("active e_nom e_nom_extendable e_nom_opt bus carrier e_initial e_cyclic"),
            Averaged = Names("e_min_pu e_max_pu marginal_cost standing_loss"),
            Idle = Names(
                $"{Planning} {OfPowerFlow} type e_nom_min e_nom_max e_nom_mod e_initial_per_period e_cyclic_per_period e"
            ),
            LeftOut = Names("sign e_nom_set p_set e_set marginal_cost_quadratic marginal_cost_storage"),
        },
        ["links"] = new()
        {
            Static = Names($"{Capacity} bus0 bus1 committable"),
            InTime = Names("p_min_pu p_max_pu p_set"),
            Averaged = Names("efficiency marginal_cost"),
            Idle = Names($"{Planning} {Commitment} type carrier length terrain_factor p_nom_min p_nom_max p0 p1"),
            LeftOut = Names(
                "p_nom_mod p_nom_set p_init marginal_cost_quadratic stand_by_cost start_up_cost shut_down_cost min_up_time min_down_time up_time_before down_time_before ramp_limit_up ramp_limit_down ramp_limit_start_up ramp_limit_shut_down"
            ),
        },
        ["lines"] = new()
        {
            Static = Names($"{Branch} r length"),
            InTime = Names("s_max_pu"),
            Idle = Names($"{OfBranches} carrier terrain_factor v_nom"),
            LeftOut = Names("s_nom_set v_ang_min"),
        },
        ["transformers"] = new()
        {
            Static = Names($"{Branch} tap_ratio tap_position phase_shift_min phase_shift_max"),
            InTime = Names("s_max_pu"),
            Averaged = Names("phase_shift"),
            Idle = Names($"{OfBranches} r model tap_side phase_shift_opt"),
            LeftOut = Names("s_nom_set v_ang_min"),
        },
        ["line_types"] = new()
        {
            Static = Names("r_per_length x_per_length"),
            Idle = Names("f_nom c_per_length i_nom mounting cross_section references"),
        },
        ["transformer_types"] = new()
        {
            Static = Names("s_nom vsc vscr phase_shift tap_neutral tap_step"),
            Idle = Names("f_nom v_nom_0 v_nom_1 pfe i0 tap_side tap_min tap_max references"),
        },
    };

    /// <summary>Read from their column.</summary>
    public string[] Static { get; private init; } = [];

    /// <summary>Read from their column or their time series.</summary>
    public string[] InTime { get; private init; } = [];

    /// <summary>Read from their column, or as the mean of their time series.</summary>
    public string[] Averaged { get; private init; } = [];

    /// <summary>Labels, results, and what only expansion, investment periods or the AC power flow use.</summary>
    public string[] Idle { get; private init; } = [];

    /// <summary>What PyPSA's optimisation uses, and the model cannot hold.</summary>
    public string[] LeftOut { get; private init; } = [];

    public IEnumerable<string> Read => Static.Concat(InTime).Concat(Averaged);

    /// <summary>The value of a left-out attribute at which it does nothing, apart from an empty or infinite one.</summary>
    public static double Neutral(string attribute) =>
        attribute switch
        {
            "sign" or "up_time_before" or "ramp_limit_start_up" or "ramp_limit_shut_down" => 1,
            "v_ang_min" => -360,
            "e_sum_max" or "ramp_limit_up" or "ramp_limit_down" or [.., '_', 's', 'e', 't'] => double.NaN,
            _ => 0,
        };

    private static string[] Names(string spaced) => spaced.Split(' ');
}
