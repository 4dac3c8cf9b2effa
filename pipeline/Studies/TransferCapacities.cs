using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Studies;

/// <summary>The stated capacities of each design's borders, for the coupling <c>ntc</c>.</summary>
internal static class TransferCapacities
{
    /// <param name="own">The rows that the input's format supplies, if any.</param>
    /// <returns>The capacities by design, and the table as it was given. That is kept under any coupling, if it is sound.</returns>
    public static (ILookup<string, TransferCapacity> ByDesign, Table? Given) Read(
        Table? own,
        Settings settings,
        PowerSystem system,
        ImmutableArray<Design> designs,
        Findings findings
    )
    {
        var isUsed = settings.Get(Keys.Coupling) == ZonalCoupling.Ntc;
        var path = SideTable.PathOf(Keys.NtcTable, InputTables.Ntc, settings);
        if (path is not null && !isUsed)
            findings.Note(Path.GetFileName(path), "this table is ignored, since market.zonal_coupling is not ntc.");
        var reading = isUsed ? findings.Part() : new();
        var given =
            path is not null ? SideTable.Read(path, InputTables.Ntc, settings, reading)
            : own is not null ? SourceTable.Made(own, "the input's transfer capacities")
            : null;
        var read = given is null ? [] : Rows(given, system, reading);
        var table = isUsed ? given : null;
        var rows = isUsed ? read : [];
        var stated = system
            .Designs.Where(design => design.IsCoupled)
            .SelectMany(
                design => Of(design, system.Grid, rows, settings),
                (design, capacity) => (design.Name, capacity)
            )
            .ToLookup(row => row.Name, row => row.capacity);
        if (table is not null)
            foreach (var design in designs.Where(design => design.IsCoupled))
                if (
                    new AreaBorders(system.Grid, design)
                        .Directions()
                        .Except(stated[design.Name].Select(capacity => (capacity.From, capacity.To)))
                        .ToList()
                    is [_, ..] open
                )
                    findings.Note(
                        table.Source,
                        $"{design.Name} has no row for {Words.Some(open.Select(direction => $"{direction.From} > {direction.To}"))}. There, market.ntc_share of the border lines' limits applies."
                    );
        return (stated, reading.HasFaults ? null : given?.Table);
    }

    // The most specific row holds: that of two zones, then that of two areas in this split, then that of two areas.
    private static IEnumerable<TransferCapacity> Of(Design design, Grid grid, List<Row> rows, Settings settings)
    {
        var split = design.Kind == DesignKind.Split ? design.Name : grid.Areas().Name;
        IEnumerable<TransferCapacity> Given(string name, bool joinsAreas) =>
            rows.Where(row => row.Split == name && row.JoinsAreas == joinsAreas).Select(row => row.Capacity);
        static (string, string) Direction(TransferCapacity capacity) => (capacity.From, capacity.To);
        var share = settings.Get(Keys.NtcShare);
        var shared = new AreaBorders(grid, design).Share(
            [.. Given(split, joinsAreas: true).UnionBy(Given("", joinsAreas: true), Direction)],
            line => share == 0 ? 0 : share * line.UsableMw(settings.Get(Keys.SecurityMargin))
        );
        return Given(split, joinsAreas: false).UnionBy(shared, Direction);
    }

    private static List<Row> Rows(SourceTable source, PowerSystem system, Findings findings)
    {
        var table = source.Table;
        var areas = system.Grid.HasAreas ? system.Grid.Areas().Zones : [];
        var splits = system.Grid.HasAreas ? system.Splits.Insert(0, system.Grid.Areas()) : system.Splits;
        var rows = new List<Row>();
        var seen = new HashSet<(string, string, string)>();
        foreach (var row in Indices(table.RowCount))
        {
            var name = table.Texts("split")[row];
            var from = table.Texts("from")[row];
            var to = table.Texts("to")[row];
            bool Joins(ImmutableArray<string> zones) => zones.Contains(from) && zones.Contains(to) && from != to;
            void Add(string split, bool joinsAreas)
            {
                if (seen.Add((split, from, to)))
                    rows.Add(new(split, joinsAreas, new(from, to, table.Numbers("limit_mw")[row])));
                else
                    findings.Fault(
                        source.Place(row),
                        $"the limit from {from.Quoted()} to {to.Quoted()}{(split.Length > 0 ? $" in {split}" : "")} is given twice. Remove one row."
                    );
            }
            var named = splits
                .Where(split => name.Length == 0 || split.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                .ToList();
            if (name.Length == 0 && Joins(areas))
                Add("", joinsAreas: true);
            else if (named.Exists(split => Joins(split.Zones)))
                named.FindAll(split => Joins(split.Zones)).ForEach(split => Add(split.Name, joinsAreas: false));
            else if (named is [var only] && Joins(areas))
                Add(only.Name, joinsAreas: true);
            else if (named.Count == 0)
                findings.Fault(
                    source.Place(row),
                    $"there is no split {name.Quoted()}. {Spelling.Suggest(name, splits.Select(split => split.Name), "Add it to the zones.")}"
                );
            else
                findings.Fault(source.Place(row), NoBorder(from, to, areas, named));
        }
        return rows;
    }

    private static string NoBorder(string from, string to, ImmutableArray<string> areas, List<Split> splits)
    {
        var known = areas.Union(splits.SelectMany(split => split.Zones)).ToList();
        var choice = $"Choose among {Words.Some(known, 20)}.";
        if (areas.IsEmpty)
            return $"{from.Quoted()} and {to.Quoted()} are not two zones of one split. {choice}";
        return new[] { from, to }.Except(known).ToList() is [var first, ..] unknown
            ? $"there is no area or zone {string.Join(" or ", unknown.Select(Words.Quoted))}. {Spelling.Suggest(first, known, choice)}"
            : $"{from.Quoted()} and {to.Quoted()} are neither two areas nor two zones of one split. {choice}";
    }

    /// <param name="Split">Empty for a row between areas that holds in every design.</param>
    private sealed record Row(string Split, bool JoinsAreas, TransferCapacity Capacity);
}
