using GridClear.Pipeline.Parsing;
using static GridClear.Pipeline.Configuration.ValueKinds;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>The study keys that decide which plant stands where.</summary>
internal static class GeneratorKeys
{
    public static readonly StudyKey<double> MatchTolerance = new(
        "generators.match_tolerance",
        Share(),
        0.1,
        "How far a unit's capacity may lie from a register entry's, for a match by name."
    );
    public static readonly StudyKey<double> TotalTolerance = new(
        "generators.total_tolerance",
        Share(),
        0.05,
        "How far a summed capacity may lie from a workbook's total, and still match it."
    );
    public static readonly StudyKey<double> InstalledMw = new(
        "generators.installed_mw.*",
        Number(1e-3, 1e7),
        double.NaN,
        "Replaces a workbook's installed capacity of `onshore_wind`, `offshore_wind`, `solar`, `biomass` or `other_non_res`."
    );
    public static readonly StudyKey<string> CostHeading = new(
        "generators.cost_heading",
        ValueKinds.Text,
        "",
        "The heading of the Thermal tab's variable cost. Without it, one that says variable or marginal cost."
    );
    public static readonly StudyKey<double> ShortMw = new(
        "generators.most_short_mw",
        Number(0, 1e6),
        600,
        "How far the units of a plant type may fall short of its capacity."
    );
    public static readonly StudyKey<int> ShortUnits = new(
        "generators.most_short_units",
        Whole(0, 100_000),
        2,
        "How far they may fall short of its number of units."
    );
    public static readonly StudyKey<double> MappingGap = new(
        "generators.mapping_gap",
        Share(mayBeOne: false),
        0.01,
        "The plant-type programme stops this close to its bound."
    );
    public static readonly StudyKey<int> MappingNodes = new(
        "generators.mapping_nodes",
        Whole(1, int.MaxValue),
        100,
        "It also stops after this many branch-and-bound nodes."
    );

    private static readonly UnitKind[] WithTotals = [.. UnitKinds.Variable, UnitKind.Biomass, UnitKind.OtherNonRes];

    public static double? InstalledOf(UnitKind kind, Settings settings) =>
        settings
            .Family(InstalledMw)
            .Where(given => UnitKinds.Named(given.Name) == kind)
            .Select(given => (double?)given.Value)
            .FirstOrDefault();

    public static IEnumerable<Fault> UnknownNames(Settings settings) =>
        settings
            .Family(InstalledMw)
            .Where(given => !WithTotals.Any(kind => kind.Word().Bare() == given.Name.Bare()))
            .Select(given => new Fault(
                given.Place,
                $"generators.installed_mw.{given.Name} is not known. Choose among {string.Join(", ", WithTotals.Select(kind => CostAssumptions.KeyPart(kind.Word())))}."
            ));
}
