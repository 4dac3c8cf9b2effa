using static GridClear.Pipeline.Configuration.ValueKinds;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>The study keys of formats whose files give no costs per unit.</summary>
internal static class CostKeys
{
    public static readonly StudyKey<int> Seed = new(
        "costs.seed",
        Whole(0, int.MaxValue),
        1,
        "Seeds the noise on marginal costs, together with each unit's identifier."
    );
    public static readonly StudyKey<double> Noise = new(
        "costs.noise",
        Share(mayBeOne: false),
        0.01,
        "The standard deviation of a renewable unit's marginal cost, as a share of its kind's."
    );
    public static readonly StudyKey<double> ThermalNoise = new(
        "costs.thermal_noise",
        Share(mayBeOne: false),
        0,
        "The same for all other units."
    );
    public static readonly StudyKey<double> Co2Price = new(
        "costs.co2_price",
        Number(0, 1e5),
        25.7,
        "In EUR/t, for a variable cost that is derived."
    );
    public static readonly StudyKey<double> FuelPrice = new(
        "costs.fuel_price.*",
        Number(0, 1e5),
        double.NaN,
        "In EUR/GJ, by fuel, for a variable cost that is derived. Without it: `lignite` 1.1, `hard_coal` 2.5, `gas` 7.4, `light_oil` 18.7."
    );
    public static readonly StudyKey<double> Marginal = new(
        "costs.marginal.*",
        Number(-1e6, 1e6),
        double.NaN,
        "Replaces the marginal cost of a kind, fuel or plant type, such as `solar` or `gas_ccgt_new`. In EUR/MWh, before noise."
    );
    public static readonly StudyKey<double> FixedOpex = new(
        "costs.fixed_opex.*",
        Number(0, 1e6),
        double.NaN,
        "Replaces the paper's fixed cost of a kind, fuel or plant type, in EUR/kW/year."
    );
    public static readonly StudyKey<double> FullLoadHours = new(
        "costs.full_load_hours.*",
        Number(1, 8784),
        double.NaN,
        "Replaces the paper's full load hours of a kind, fuel or plant type."
    );
    public static readonly StudyKey<double> Fallback = new(
        "costs.fallback",
        Number(-1e6, 1e6),
        48.5,
        "The marginal cost of `other_non_res` and of units of unknown kind, in EUR/MWh."
    );
}
