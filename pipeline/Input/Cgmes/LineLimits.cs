namespace GridClear.Pipeline.Input.Cgmes;

internal enum LimitKind
{
    Thermal,
    VoltageDrop,
    Stability,
}

/// <summary>A branch's three limits in MW. One that does not apply is NaN.</summary>
internal sealed record Limits(double Thermal, double VoltageDrop, double Stability)
{
    public LimitKind? Binding =>
        Enum.GetValues<LimitKind>()
            .Where(kind => this[kind] > 0)
            .Select(kind => (LimitKind?)kind)
            .MinBy(kind => this[kind.GetValueOrDefault()]);

    public double Least => Binding is { } kind ? this[kind] : double.NaN;

    public double this[LimitKind kind] =>
        kind switch
        {
            LimitKind.Thermal => Thermal,
            LimitKind.VoltageDrop => VoltageDrop,
            LimitKind.Stability => Stability,
        };
}

/// <summary>The rules that limit a branch, with the points of the St. Clair curve.</summary>
internal sealed record LineLimits(
    ImmutableArray<LimitKind> Applied,
    ImmutableArray<double> Km,
    ImmutableArray<double> Factors
)
{
    public static Result<LineLimits> From(Settings settings)
    {
        var (km, factors) = (settings.Get(GridKeys.StClairKm), settings.Get(GridKeys.StClairFactors));
        return km.Length > 0 && km.Length == factors.Length && km.Zip(km.Skip(1)).All(pair => pair.First < pair.Second)
            ? new LineLimits(settings.Get(GridKeys.Limits), km, factors)
            : new Fault(
                settings.PlaceOf(settings.Has(GridKeys.StClairKm) ? GridKeys.StClairKm : GridKeys.StClairFactors),
                "grid.st_clair_km must rise, and grid.st_clair_factors must give one factor for each length. Correct them."
            );
    }

    public static double ThermalMw(double kv, double amperes) => Math.Sqrt(3) * kv * amperes / 1000;

    public double StClair(double km)
    {
        var next = Km.Count(point => point < km);
        return next == 0 ? Factors[0]
            : next == Km.Length ? Factors[^1]
            : double.Lerp(Factors[next - 1], Factors[next], (km - Km[next - 1]) / (Km[next] - Km[next - 1]));
    }

    public Limits Of(Branch branch)
    {
        double If(LimitKind kind, bool hasInputs, double mw) =>
            hasInputs && mw > 0 && Applied.Contains(kind) ? mw : double.NaN;
        var (squared, isLine) = (branch.Kv * branch.Kv, branch is { Kind: BranchKind.Line, XOhm: > 0 });
        return new(
            If(
                LimitKind.Thermal,
                true,
                new[] { ThermalMw(branch.Kv, branch.CurrentA), branch.RatingMw }
                    .Where(mw => mw > 0)
                    .DefaultIfEmpty()
                    .Min()
            ),
            If(LimitKind.VoltageDrop, isLine, squared / (2 * branch.XOhm)),
            If(
                LimitKind.Stability,
                isLine && branch is { Bch: > 0, LengthKm: > 0 },
                squared / Math.Sqrt(branch.XOhm / branch.Bch) * StClair(branch.LengthKm)
            )
        );
    }
}
