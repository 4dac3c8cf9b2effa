using GridClear.Pipeline.Input.Converting;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>Generators as units, each with a profile of its own where its <c>p_max_pu</c> varies.</summary>
internal sealed class PypsaGenerators(Reading reading, Snapshots snapshots)
{
    private const string List = "generators";

    private readonly Varying most = reading.Network.Varying(reading.List(List), "p_max_pu", snapshots),
        costs = reading.Network.Varying(reading.List(List), "marginal_cost", snapshots);
    private readonly bool startsCount = reading.Settings.Get(Keys.StartCosts);
    private readonly List<(UnitRow, double)> curves = [];

    public List<(string Heading, double[] Values)> Profiles { get; } = [];

    public string ProfileSource => most.Source;

    public List<UnitRow> Read(PypsaBuses buses)
    {
        var all = buses.OnGrid(List, Nominal);
        reading.ReportList(
            List,
            "p_nom",
            all,
            "p_min_pu",
            "p_set",
            "stand_by_cost",
            "marginal_cost_quadratic",
            "ramp_limit_up",
            "ramp_limit_down"
        );
        var consuming = all.FindAll(generator =>
            generator.Number("sign", 1) <= 0 || (Peak(generator) <= 0 && generator.Number("p_min_pu", 0) < 0)
        );
        var empty = all.Except(consuming).Where(generator => Nominal(generator) == 0).ToList();
        var kept = all.Except(consuming).Except(empty).ToList();
        void Report(string finding, Func<Component, bool> applies, string advice = "") =>
            reading.Report(List, finding, kept.Where(applies), Nominal, advice);
        static bool Sets(Component generator, params string[] attributes) =>
            attributes.Any(attribute =>
                generator.Number(attribute, 0) is not 0 and var value && double.IsFinite(value)
            );

        reading.Report(List, "that only consume, left out", consuming, generator => Math.Abs(Nominal(generator)));
        reading.Report(List, "without capacity, left out", empty);
        Report("without a finite capacity, capped", generator =>
            Unlimited.Capped(Stated(generator)) != Stated(generator)
        );
        Report("must run in PyPSA, but may switch off here", generator =>
            !generator.Flag("committable") && generator.Number("p_min_pu", 0) > 0
        );
        Report("a negative p_min_pu, raised to zero", generator => generator.Number("p_min_pu", 0) < 0);
        Report("a marginal cost that varies, taken at its mean", generator =>
            costs.ByName.TryGetValue(generator.Name, out var cost) && cost.Any(value => value != cost[0])
        );
        Report("a negative p_max_pu, raised to zero", generator =>
            most.ByName.GetValueOrDefault(generator.Name)?.Any(share => share < 0) ?? Peak(generator) < 0
        );
        Report("ramp limits, left out", generator =>
            generator.Number("ramp_limit_up", 1) < 1
            || generator.Number("ramp_limit_down", 1) < 1
            || (
                generator.Flag("committable")
                && (generator.Number("ramp_limit_start_up", 1) < 1 || generator.Number("ramp_limit_shut_down", 1) < 1)
            )
        );
        Report("set points or limits on energy, left out", generator =>
            Sets(generator, "p_set", "e_sum_min") || double.IsFinite(generator.Number("e_sum_max", double.NaN))
        );
        Report("shutdown costs, left out", generator =>
            generator.Flag("committable") && Sets(generator, "shut_down_cost")
        );
        if (!startsCount)
            Report(
                "start costs and minimum down times, left out",
                generator => generator.Flag("committable") && Sets(generator, "start_up_cost", "min_down_time"),
                "input.start_costs reads them."
            );
        var units = kept.Select(Unit).ToList();
        CostCurve.Report(curves, reading.Omissions);
        return units;
    }

    // A sign other than 1 changes the unit of power: 0.001 means kW.
    private double Stated(Component generator) => reading.Capacity(generator, "p_nom") * generator.Number("sign", 1);

    private double Nominal(Component generator) => Unlimited.Capped(Stated(generator));

    private double Peak(Component generator) =>
        most.ByName.TryGetValue(generator.Name, out var shares) ? shares.Max() : generator.Number("p_max_pu", 1);

    private UnitRow Unit(Component generator)
    {
        var (nominal, sign, varies) = (
            Nominal(generator),
            generator.Number("sign", 1),
            most.ByName.TryGetValue(generator.Name, out var shares)
        );
        // A profile is a share of at most 1, so one above that raises the capacity.
        var scale = varies ? Math.Max(1, Peak(generator)) : Math.Max(0, Peak(generator));
        if (shares is not null)
            Profiles.Add(
                (generator.Name, snapshots.Hourly(Array.ConvertAll(shares, share => share > 0 ? share / scale : 0)))
            );
        double IfCommittable(string attribute) => generator.Flag("committable") ? generator.Number(attribute, 0) : 0;
        var marginal = costs.ByName.TryGetValue(generator.Name, out var cost)
            ? cost[0] + cost.Average(value => value - cost[0])
            : generator.Number("marginal_cost", 0);
        var whole = new UnitRow(
            generator.Place,
            generator.Name,
            generator.Text("bus"),
            nominal * scale,
            marginal / sign
        )
        {
            MinMw = nominal * Math.Max(0, generator.Number("p_min_pu", 0)),
            NoLoadCost = IfCommittable("stand_by_cost"),
            MinUpHours = IfCommittable("min_up_time") * snapshots.HoursEach,
            MinDownHours = startsCount ? IfCommittable("min_down_time") * snapshots.HoursEach : 0,
            StartCost = startsCount ? IfCommittable("start_up_cost") : 0,
            Fuel = generator.Text("carrier"),
            PlantType = generator.Text("type"),
            Profile = varies ? generator.Name : "",
        };
        var quadratic = generator.Number("marginal_cost_quadratic", 0) / (sign * sign);
        if (quadratic == 0 || !(whole.MaxMw > 0 && whole.MinMw <= whole.MaxMw))
            return whole;
        var (unit, error) = CostCurve
            .Polynomial(
                [quadratic, whole.MarginalCost, whole.NoLoadCost],
                whole.MinMw,
                whole.MaxMw,
                reading.Settings.Get(CostCurve.Pieces)
            )
            .AppliedTo(whole);
        curves.Add((unit, error));
        return unit;
    }
}
