using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Series;

/// <summary>The demand that a study lays over a grid, in order of time. A period that touches a hole is NaN.</summary>
internal sealed record DemandSeries(SourceTable Table, ImmutableArray<Hole?> Holes)
{
    /// <summary>The heading of a load profile that multiplies the grid's own mean demand.</summary>
    private const string Factor = "factor";

    public static DemandSeries? Of(
        SeriesFiles files,
        SourceTable? own,
        Settings settings,
        Omissions omissions,
        Findings findings
    )
    {
        var (zone, peak) = (settings.Get(Keys.TimeZone), settings.Get(SeriesKeys.Peak));
        if (files.Demand.IsEmpty)
            return own is null ? null : new(Scaled(Timeline.Order(own, zone, findings), peak, omissions, findings), []);
        if (Exports.Of(files.Demand, settings, findings) is { } exports)
        {
            var named = settings.Has(SeriesKeys.DemandColumn) ? settings.Get(SeriesKeys.DemandColumn) : null;
            if (exports.Pick(SeriesKeys.DemandColumn.Name, named, column => column.IsDemand) is not { } total)
                return null;
            var table = SourceTable.OfHours(
                InputTables.Demand,
                total.Starts,
                [(InputTables.Total, [.. total.Values])],
                exports.Source
            );
            return new(
                Scaled(table, double.IsNaN(peak) ? files.DefaultPeakMw : peak, omissions, findings),
                total.Holes
            );
        }
        if (
            files.Demand is not [var sheet]
            || TableReader.Read(sheet, InputTables.Demand, settings.Conventions, findings) is not { } plain
        )
            return null;
        if (plain.Table.Declared.Columns is [_, var only] && only.Name.Bare() == Factor)
        {
            if (own is null)
                findings.Fault(
                    plain.Source,
                    "a factor needs a demand of the input's own to multiply. Give a total in MW."
                );
            plain = Total(plain, MeanByHeading(own).Sum(mean => mean.Value));
        }
        return new(Scaled(Timeline.Order(plain, zone, findings), peak, omissions, findings), []);
    }

    /// <summary>The nodes, with shares from the grid's own demand where they have none, or none that compare between areas.</summary>
    public SourceTable WithShares(SourceTable nodes, SourceTable? own, Omissions omissions)
    {
        var columns = new DemandColumns(nodes.Table);
        var stored = DemandChecks.Resolver(columns, nodes.Ids);
        var means = MeanByHeading(own)
            .Select(mean => (Heading: stored(mean.Key), Mw: mean.Value))
            .Where(mean => columns.IsNode(mean.Heading) || columns.IsArea(mean.Heading))
            .ToList();
        var isByArea = means.Exists(mean => columns.IsArea(mean.Heading));
        var spansAreas = isByArea && Table.Headings.Select(stored).Any(columns.IsTotal);
        if (means.Count == 0 || (nodes.Table.Numbers("load_share").Sum() > 0 && !spansAreas))
            return nodes;
        var shares = new double[nodes.Table.RowCount];
        foreach (var (heading, mw) in means)
        {
            var weights = columns.WeightsOf(heading);
            var all = weights.Sum(node => node.Weight);
            foreach (var (node, weight) in weights.Where(_ => all > 0))
                shares[node] += mw * weight / all;
        }
        omissions.Add(
            "demand",
            $"{(isByArea ? "areas and nodes" : "nodes")} share a total in proportion to their mean demand in the input",
            means,
            mean => mean.Heading,
            mean => mean.Mw
        );
        return nodes with { Table = nodes.Table.With("load_share", shares) };
    }

    private static Dictionary<string, double> MeanByHeading(SourceTable? demand) =>
        demand is { Table.RowCount: > 0 }
            ? demand
                .Table.Declared.Columns.Skip(1)
                .Where(column => demand.Table.HasNumbers(column.Name))
                .DistinctBy(column => column.Name)
                .ToDictionary(column => column.Name, column => demand.Table.Numbers(column.Name).Average())
            : [];

    private static SourceTable Scaled(SourceTable demand, double peak, Omissions omissions, Findings findings)
    {
        if (double.IsNaN(peak))
            return demand;
        var highest =
            demand.Table.Declared.Columns is [_, var only] && only.Name.Bare() == InputTables.Total
                ? demand.Table.Numbers(only.Name).Where(double.IsFinite).DefaultIfEmpty().Max()
                : 0;
        if (highest <= 0)
        {
            findings.Fault(
                demand.Source,
                "only a total with a positive peak can be scaled. Give one, or leave series.peak_mw out."
            );
            return demand;
        }
        omissions.Add(
            "demand",
            $"scaled from a peak of {highest.Rounded()} MW",
            [demand.Source],
            source => source,
            _ => peak,
            "series.peak_mw sets the new peak."
        );
        return Total(demand, peak / highest);
    }

    private static SourceTable Total(SourceTable demand, double factor) =>
        demand with
        {
            Table = new(
                InputTables.Demand.WithFurther([InputTables.Total]),
                demand.Table.Storage(0),
                Array.ConvertAll((double[])demand.Table.Storage(1), value => value * factor)
            ),
        };
}
