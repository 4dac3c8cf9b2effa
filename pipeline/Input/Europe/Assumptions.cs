using static GridClear.Pipeline.Configuration.ValueKinds;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>The numbers of the build that a study may change.</summary>
internal static class Assumptions
{
    public static readonly Assumption BorderShare = Tuned(
        "border_share",
        0.5,
        Share(),
        "The share of an AC border's nominal capacity that the market gets."
    );
    public static readonly Assumption OutsideShare = Tuned(
        "outside_share",
        0.8,
        Share(),
        "The share of the nominal capacity to an outside market that can be used."
    );
    public static readonly Assumption BritishPrice = Assumed(
        "british_price",
        1.7,
        Number(0, 10),
        "Great Britain's price, as a multiple of the cost of gas with its CO2."
    );
    public static readonly Assumption LineLoading = Assumed(
        "line_loading",
        0.6,
        Number(0.01, 100),
        "A line is strengthened until the flow that it must carry is at most this share of its limit."
    );

    public static readonly Assumption WinterAvailability = Assumed(
        "winter_availability",
        0.9,
        Number(0.05, 1),
        "The available share of thermal capacity in mid-January."
    );
    public static readonly Assumption SummerAvailability = Assumed(
        "summer_availability",
        0.7,
        Number(0.05, 1),
        "The available share of thermal capacity in mid-July."
    );
    public static readonly Assumption MarketCapacity = Tuned(
        "market_capacity",
        0.95,
        Number(0.1, 10),
        "A fuel's available capacity in the market in winter, as a multiple of its peak output."
    );
    public static readonly Assumption MustRunQuantile = Tuned(
        "must_run_quantile",
        0.1,
        Share(),
        "The quantile of a fuel's output in summer, and in winter, that must run."
    );
    public static readonly Assumption ReserveMarkup = Tuned(
        "reserve_markup",
        250,
        Number(0, 1e4),
        "What a reserve unit asks above its cost, in EUR/MWh."
    );
    public static readonly Assumption NoLoadShare = Assumed(
        "no_load_share",
        0.07,
        Share(mayBeOne: false),
        "The share of a large unit's fuel at full load that it burns whenever it is on."
    );
    public static readonly Assumption NuclearFloor = Tuned(
        "nuclear_floor",
        0.8,
        Share(),
        "The share of the day's highest nuclear output that must run."
    );
    public static readonly Assumption StorageHours = Tuned(
        "storage_hours",
        4,
        Number(0.1, 1000),
        "The hours at full power that a pumped storage holds."
    );
    public static readonly Assumption StorageEfficiency = Assumed(
        "storage_efficiency",
        0.87,
        Number(0.1, 1),
        "The efficiency of pumping, and that of generating."
    );

    public static readonly Assumption GasHeatingRatio = Assumed(
        "gas_heating_ratio",
        1.11,
        Number(0.1, 10),
        "Turns the price of gas from the upper heating value to the lower."
    );
    public static readonly Assumption CoalTransport = Assumed(
        "coal_transport",
        1.5,
        Number(0, 1000),
        "The cost of bringing hard coal to a plant, in EUR per MWh of fuel."
    );
    public static readonly Assumption LignitePrice = Sourced(
        "lignite_price",
        4,
        Number(0, 1000),
        "The price of lignite in EUR per MWh of fuel, as in BTU's dispatch model."
    );
    public static readonly Assumption OilPrice = Assumed(
        "oil_price",
        65,
        Number(0, 1000),
        "The price of oil in EUR per MWh of fuel."
    );

    public static readonly Assumption OffshoreBeforeCurtailment = Assumed(
        "offshore_before_curtailment",
        1.2,
        Factor,
        "What German offshore wind could have given, as a multiple of its output."
    );
    public static readonly Assumption OnshoreBeforeCurtailment = Assumed(
        "onshore_before_curtailment",
        1.03,
        Factor,
        "What German onshore wind could have given, as a multiple of its output."
    );
    public static readonly Assumption DutchSolar = Assumed(
        "dutch_solar",
        38,
        Factor,
        "All Dutch solar output, as a multiple of what is reported as solar."
    );
    public static readonly Assumption SwissRivers = Assumed(
        "swiss_rivers",
        8,
        Factor,
        "All Swiss run-of-river output, as a multiple of what is reported."
    );
    public static readonly Assumption SwissReservoirs = Assumed(
        "swiss_reservoirs",
        1.7,
        Factor,
        "All output of Swiss reservoirs, as a multiple of what is reported."
    );
    public static readonly Assumption AustrianReservoirs = Assumed(
        "austrian_reservoirs",
        1.7,
        Factor,
        "All output of Austrian reservoirs, as a multiple of what is reported."
    );
    public static readonly Assumption FillHours = Assumed(
        "fill_hours",
        48,
        Number(0, 8784),
        "Holes of up to this many hours in load, output and outside prices are filled by a straight line."
    );
    public static readonly Assumption LoadSpike = Assumed(
        "load_spike",
        0.25,
        Number(0.01, 100),
        "Load that is off its five-hour median by this share or more is replaced by that median."
    );

    public static ImmutableArray<Assumption> All => [.. FixedValue.DeclaredIn<Assumption>(typeof(Assumptions))];

    private static ValueKind<double> Factor => Number(0, 1000);

    private static Assumption Sourced(string name, double value, ValueKind<double> kind, string meaning) =>
        new(new($"europe.{name}", kind, value, meaning), Basis.Sourced);

    private static Assumption Assumed(string name, double value, ValueKind<double> kind, string meaning) =>
        Sourced(name, value, kind, meaning) with
        {
            Basis = Basis.Assumed,
        };

    private static Assumption Tuned(string name, double value, ValueKind<double> kind, string meaning) =>
        Sourced(name, value, kind, meaning) with
        {
            Basis = Basis.Tuned,
        };
}
