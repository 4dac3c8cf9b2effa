using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;
using static GridClear.Pipeline.Configuration.ValueKinds;

namespace GridClear.Pipeline.Studies;

/// <summary>What-ifs: changes to the input's tables, whatever format they came from.</summary>
internal static class Scenario
{
    private static readonly ValueKind<double> Factor = Number(0, 1000);

    public static readonly StudyKey<double> DemandScale = new(
        "scenario.demand_scale",
        Factor,
        1,
        "Multiplies all demand."
    );
    public static readonly StudyKey<double> CapacityScale = new(
        "scenario.capacity_scale.*",
        Factor,
        1,
        "By fuel: multiplies its units' `p_max_mw`, `p_min_mw`, `no_load_cost` and `start_cost`."
    );
    public static readonly StudyKey<double> CostScale = new(
        "scenario.cost_scale.*",
        Factor,
        1,
        "By fuel: multiplies its units' `marginal_cost`."
    );
    public static readonly StudyKey<ImmutableArray<string>> AddLine = new(
        "scenario.add_line.*",
        ListOf(Text),
        default,
        "By a new identifier: a line, as `from, to, x_pu, limit_mw`."
    );
    public static readonly StudyKey<ImmutableArray<string>> AddLink = new(
        "scenario.add_link.*",
        ListOf(Text),
        default,
        "By a new identifier: a DC link, as `from, to, limit_mw`."
    );
    public static readonly StudyKey<double> Limit = new(
        "scenario.limit_mw.*",
        Number(0, 1e9),
        double.NaN,
        "By line or link, added ones too: replaces its limit."
    );
    public static readonly StudyKey<ImmutableArray<string>> Remove = new(
        "scenario.remove",
        ListOf(Text),
        default,
        "Lines and links to take out."
    );

    public static readonly StudyKey<string> AddSplits = new(
        "scenario.add_splits",
        ValueKinds.Path,
        "",
        "A table like `zones.csv`, such as `gridclear zones` writes, whose splits join the input's."
    );

    private static readonly ImmutableArray<string> SizeColumns = ["p_max_mw", "p_min_mw", "no_load_cost", "start_cost"];

    public static PlainTables? Apply(PlainTables tables, Settings settings, Findings all)
    {
        if (!settings.Given.Keys.Any(name => name.StartsWith("scenario.", StringComparison.Ordinal)))
            return tables;
        var findings = all.Part();
        var (lines, links) = (
            Added(tables.Lines, AddLine, tables, settings, findings),
            Added(tables.Links, AddLink, tables, settings, findings)
        );
        string[] known = [.. lines.Texts("line"), .. links.Texts("link")];
        var removed = settings.Has(Remove) ? settings.Get(Remove) : [];
        foreach (
            var (id, place) in removed
                .Select(id => (id, settings.PlaceOf(Remove)))
                .Concat(settings.Family(Limit).Select(limit => (limit.Name, limit.Place)))
                .Where(named => !known.Contains(named.Item1))
        )
            findings.Fault(
                place,
                $"there is no line or link {id.Quoted()}. {Spelling.Suggest(id, known, "gridclear export lists them.")}"
            );
        Table Changed(Table branches)
        {
            var (ids, limits) = (
                branches.Texts(branches.Declared.Columns[0].Name),
                settings.Family(Limit).ToDictionary(limit => limit.Name, limit => limit.Value)
            );
            return branches
                .With(
                    "limit_mw",
                    ids.Select((id, row) => limits.GetValueOrDefault(id, branches.Numbers("limit_mw")[row])).ToArray()
                )
                .Where(row => !removed.Contains(ids[row]));
        }
        var units = Scaled(
            Scaled(tables.Units, CapacityScale, SizeColumns, settings, findings),
            CostScale,
            ["marginal_cost"],
            settings,
            findings
        );
        var demand = tables
            .Demand.Declared.Columns.Skip(1)
            .Aggregate(tables.Demand, (table, column) => Times(table, column.Name, _ => settings.Get(DemandScale)));
        var zones = settings.Has(AddSplits) ? WithSplits(tables.Zones, settings, findings) : null;
        if (findings.HasFaults)
            return null;

        // The input's own notes have been given, so only new faults and new islands are of interest.
        var changed = tables with
        {
            Lines = Changed(lines),
            Links = Changed(links),
            Units = units,
            Demand = demand,
            Zones = zones?.Table ?? tables.Zones,
        };
        var recheck = new Findings();
        TableChecks.Run(SourceTables.Of(changed, name => $"the scenario's {name}").With(zones), null, recheck);
        foreach (var fault in recheck.Faults)
            findings.Fault(fault.Place, fault.Message);
        if (findings.HasFaults)
            return null;
        if (changed.ToGrid().Islands().Count is var islands && islands > tables.ToGrid().Islands().Count)
            findings.Note(
                settings.PlaceOf(Remove),
                $"without these lines, the grid falls into {islands.Digits()} islands."
            );
        return changed;
    }

    // In the rows of the added table, so that the checks name its lines.
    private static SourceTable? WithSplits(Table zones, Settings settings, Findings findings)
    {
        if (SideTable.Read(settings.Get(AddSplits), InputTables.Zones, settings, findings) is not { } added)
            return null;
        IEnumerable<string> SplitsOf(Table table) => table.Declared.Columns.Skip(1).Select(column => column.Name);
        var (nodes, rowOf) = (added.Table.Texts("node"), zones.Texts("node").Positions());
        if (!SplitsOf(added.Table).Any())
            findings.Fault(added.Source, "this table has no split. Add a column of zones beside the nodes.");
        foreach (var name in SplitsOf(added.Table).Intersect(SplitsOf(zones), StringComparer.OrdinalIgnoreCase))
            findings.Fault(added.Source, $"the input already has a split {name.Quoted()}. Rename the column.");
        return findings.HasFaults
            ? null
            : added with
            {
                Table = new(
                    InputTables.Zones.WithFurther([.. SplitsOf(zones), .. SplitsOf(added.Table)]),
                    [
                        nodes.ToArray(),
                        .. SplitsOf(zones)
                            .Select(split =>
                                nodes
                                    .Select(node => rowOf.TryGetValue(node, out var row) ? zones.Texts(split)[row] : "")
                                    .ToArray()
                            ),
                        .. SplitsOf(added.Table).Select(split => added.Table.Texts(split).ToArray()),
                    ]
                ),
            };
    }

    private static Table Times(Table table, string column, Func<int, double> factorOfRow) =>
        table.With(column, table.Numbers(column).Select((value, row) => value * factorOfRow(row)).ToArray());

    private static Table Scaled(
        Table units,
        StudyKey<double> key,
        ImmutableArray<string> columns,
        Settings settings,
        Findings findings
    )
    {
        var (fuels, factors) = (units.Texts("fuel"), new Dictionary<string, double>());
        var known = fuels.Where(fuel => fuel.Length > 0).Distinct().Order(StringComparer.Ordinal).ToList();
        foreach (var (fuel, factor, place) in settings.Family(key))
            if (!known.Exists(name => name.Bare() == fuel.Bare()))
                findings.Fault(
                    place,
                    $"no unit has the fuel {fuel.Quoted()}. {(known.Count == 0 ? "Give the units a fuel column." : Spelling.Suggest(fuel, known, $"Choose among {Words.Some(known, 15)}."))}"
                );
            else if (!factors.TryAdd(fuel.Bare(), factor))
                findings.Fault(place, $"the fuel {fuel.Quoted()} is scaled twice, in two spellings. Keep one.");
        return columns.Aggregate(units, (table, column) =>
            Times(table, column, row => factors.GetValueOrDefault(fuels[row].Bare(), 1))
        );
    }

    private static Table Added(
        Table branches,
        StudyKey<ImmutableArray<string>> key,
        PlainTables tables,
        Settings settings,
        Findings findings
    )
    {
        var (schema, nodes, parts) = (branches.Declared, tables.Nodes.Texts("node"), new List<Table> { branches });
        string[] headings = [.. schema.Columns.Where(column => column.IsRequired).Select(column => column.Name)];
        foreach (var (id, items, place) in settings.Family(key))
        {
            if (items.Length != headings.Length - 1)
                findings.Fault(
                    place,
                    $"{Words.Count(items.Length, "item")} cannot make a {headings[0]}. Give {string.Join(", ", headings[1..])}."
                );
            else if (tables.Lines.Texts("line").Concat(tables.Links.Texts("link")).Contains(id))
                findings.Fault(place, $"the input already has {id.Quoted()}. Choose a new identifier.");
            else if (items[..2].Except(nodes).FirstOrDefault() is { } unknown)
                findings.Fault(
                    place,
                    $"there is no node {unknown.Quoted()}. {Spelling.Suggest(unknown, nodes, "gridclear export lists them.")}"
                );
            else if (
                TableReader.Read(
                    new(place, [new(0, headings), new(1, [id, .. items])], Separator: null),
                    schema,
                    new(),
                    findings
                ) is
                { } read
            )
                parts.Add(read.Table);
        }
        return Table.Concat(schema, parts);
    }
}
