using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>The paper's costs, with what a study's <see cref="CostKeys"/> change. The most specific name wins.</summary>
internal sealed record CostAssumptions(Settings Settings)
{
    // TYNDP 2018's prices for 2025.
    private static readonly Dictionary<string, double> FuelPrices = new()
    {
        ["lignite"] = 1.1,
        ["hardcoal"] = 2.5,
        ["gas"] = 7.4,
        ["lightoil"] = 18.7,
    };

    /// <summary>In EUR/GJ; NaN for a fuel without a price.</summary>
    public double FuelPrice(string fuel) =>
        Given(CostKeys.FuelPrice, fuel) ?? FuelPrices.GetValueOrDefault(fuel.Bare(), double.NaN);

    /// <summary>The marginal cost of a kind that has no plant type, before noise.</summary>
    public double Marginal(UnitKind kind) =>
        Given(CostKeys.Marginal, kind.Word())
        ?? (
            PaperCosts.Of(kind) is var (variable, spread)
                ? 1000 * variable
                    + new FixedCost(
                        Given(CostKeys.FixedOpex, kind.Word()) ?? spread.EurPerKwYear,
                        Given(CostKeys.FullLoadHours, kind.Word()) ?? spread.FullLoadHours
                    ).EurPerMwh
                : Settings.Get(CostKeys.Fallback)
        );

    /// <summary>The study's cost, else the workbook's, else the derived one, before noise. NaN if none can be had.</summary>
    public double Marginal(PlantType type) =>
        Given(CostKeys.Marginal, type.Name, type.Fuel)
        ?? (
            double.IsNaN(type.VariableCost)
                ? PaperCosts.Variable(type, FuelPrice(type.Fuel), Settings.Get(CostKeys.Co2Price))
                : type.VariableCost
        );

    public bool IsSet(PlantType type) => Given(CostKeys.Marginal, type.Name, type.Fuel) is not null;

    public FixedCost? Fixed(PlantType type) =>
        (
            Given(CostKeys.FixedOpex, type.Name, type.Fuel) ?? PaperCosts.Of(type)?.EurPerKwYear,
            Given(CostKeys.FullLoadHours, type.Name, type.Fuel) ?? PaperCosts.Of(type)?.FullLoadHours
        )
            is ({ } opex, { } hours)
            ? new(opex, hours)
            : null;

    /// <summary>The fuel of a warm start and its CO2, in EUR per MW of capacity. NaN if that cannot be had.</summary>
    public double StartFuel(PlantType type) =>
        type.StartGjPerMw * PaperCosts.Burning(type, FuelPrice(type.Fuel), Settings.Get(CostKeys.Co2Price));

    public double WithNoise(double cost, UnitKind kind, string unit) =>
        PaperCosts.WithNoise(
            cost,
            Settings.Get(PaperCosts.Of(kind) is null ? CostKeys.ThermalNoise : CostKeys.Noise),
            Settings.Get(CostKeys.Seed),
            unit
        );

    /// <summary>A key whose last part names nothing would be ignored, so it is a fault.</summary>
    public IEnumerable<Fault> UnknownNames(IEnumerable<PlantType> types)
    {
        string[] fuels = [.. types.Concat(StandardTypes.All).Select(type => type.Fuel)];
        string[] all =
        [
            .. fuels,
            .. types.Concat(StandardTypes.All).Select(type => type.Name),
            .. Enum.GetValues<UnitKind>()
                .Where(kind => kind is not (UnitKind.Thermal or UnitKind.Storage or UnitKind.PumpedStorage))
                .Select(kind => kind.Word()),
        ];
        foreach (var key in new[] { CostKeys.FuelPrice, CostKeys.Marginal, CostKeys.FixedOpex, CostKeys.FullLoadHours })
        {
            var known = key == CostKeys.FuelPrice ? fuels : all;
            foreach (
                var (name, _, place) in Settings
                    .Family(key)
                    .Where(given => !known.Any(candidate => candidate.Bare() == given.Name.Bare()))
            )
                yield return new(
                    place,
                    $"{key.Name[..^1]}{name} names no {(key == CostKeys.FuelPrice ? "fuel" : "kind, fuel or plant type")}. {Spelling.Suggest(name, known.Select(KeyPart), $"Choose among {Words.Some(known.Select(KeyPart).Distinct(), 8)}.")}"
                );
        }
    }

    /// <summary>A name as the last part of a key: <c>Gas/CCGT new</c> is <c>gas_ccgt_new</c>.</summary>
    public static string KeyPart(string name) =>
        string.Join('_', name.ToLowerInvariant().Split([' ', '/', '-'], StringSplitOptions.RemoveEmptyEntries));

    private double? Given(StudyKey<double> family, params string[] names) =>
        names
            .SelectMany(name => Settings.Family(family).Where(given => given.Name.Bare() == name.Bare()))
            .Select(given => (double?)given.Value)
            .FirstOrDefault();
}
