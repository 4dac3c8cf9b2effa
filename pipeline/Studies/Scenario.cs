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
        "By fuel: multiplies the size of its units and storages: every value in MW, MW/h or MWh, the inflow, and the costs of running, starting and stopping."
    );
    public static readonly StudyKey<double> CostScale = new(
        "scenario.cost_scale.*",
        Factor,
        1,
        "By fuel: multiplies the cost per MWh of its units and storages, with the fuel price and the cost steps."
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
        "By line or link, added ones too: replaces `limit_mw`. A link's `back_limit_mw` changes in proportion."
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

    public static readonly StudyKey<ImmutableArray<ModelPart>> LeaveOut = new(
        "scenario.leave_out",
        ListOf(Choice<ModelPart>()),
        default,
        "[Parts of the model to take away](#leaving-things-out), so that a sweep shows what each is worth."
    );

    public static PlainTables? Apply(PlainTables tables, Settings settings, Findings all)
    {
        if (!settings.Given.Keys.Any(name => name.StartsWith("scenario.", StringComparison.Ordinal)))
            return tables;
        var findings = all.Part();
        var changed = WithBranches(tables, settings, findings);
        changed = Scaling.Sizes(changed, Scaling.ByFuel(CapacityScale, tables, settings, findings));
        changed = Scaling.Costs(changed, Scaling.ByFuel(CostScale, tables, settings, findings));
        changed = Scaling.Demand(changed, settings.Get(DemandScale));
        if (settings.Has(LeaveOut))
            changed = settings.Get(LeaveOut).Aggregate(changed, LeavingOut.Without);
        var zones = settings.Has(AddSplits) ? WithSplits(tables, settings, findings) : null;
        if (findings.HasFaults)
            return null;
        changed = changed with { Zones = zones?.Table ?? tables.Zones };

        // The input's own notes have been given, so only new faults and new islands are of interest.
        var recheck = new Findings();
        TableChecks.Run(SourceTables.Of(changed, name => $"the scenario's {name}").With(zones), null, recheck);
        foreach (var fault in recheck.Faults)
            findings.Fault(fault.Place, fault.Message);
        if (findings.HasFaults)
            return null;
        var islands = changed.ToGrid().Islands().Count;
        if (islands > tables.ToGrid().Islands().Count)
            findings.Note(
                settings.PlaceOf(Remove),
                $"without these lines, the grid falls into {islands.Digits()} islands."
            );
        return changed;
    }

    private static PlainTables WithBranches(PlainTables tables, Settings settings, Findings findings)
    {
        var lines = Added(tables.Lines, AddLine, tables, settings, findings);
        var links = Added(tables.Links, AddLink, tables, settings, findings);
        string[] known = [.. IdsOf(lines), .. IdsOf(links)];
        var removed = settings.Has(Remove) ? settings.Get(Remove) : [];
        var named = removed
            .Select(id => (Id: id, Place: settings.PlaceOf(Remove)))
            .Concat(settings.Family(Limit).Select(limit => (Id: limit.Name, limit.Place)));
        foreach (var (id, place) in named.Where(branch => !known.Contains(branch.Id)))
            findings.Fault(
                place,
                $"there is no line or link {id.Quoted()}. {Spelling.Suggest(id, known, "gridclear export lists them.")}"
            );
        Table Changed(Table branches) =>
            WithLimits(branches, settings).Where(row => !removed.Contains(IdsOf(branches)[row]));
        return tables with { Lines = Changed(lines), Links = Changed(links) };
    }

    // In the rows of the added table, so that the checks name its lines.
    private static SourceTable? WithSplits(PlainTables tables, Settings settings, Findings findings)
    {
        if (SideTable.Read(settings.Get(AddSplits), InputTables.Zones, settings, findings) is not { } added)
            return null;
        IEnumerable<string> SplitsOf(Table table) => table.Declared.Columns.Skip(1).Select(column => column.Name);
        var zones = tables.Zones;
        var rowOf = zones.Texts("node").Positions();
        // With areas the added table may leave nodes out, and those keep their zones in the input's splits.
        string[] unlisted = tables.ToGrid().HasAreas ? [.. zones.Texts("node").Except(added.Ids)] : [];
        string[] nodes = [.. added.Ids, .. unlisted];
        if (!SplitsOf(added.Table).Any())
            findings.Fault(added.Source, "this table has no split. Add a column of zones beside the nodes.");
        foreach (var name in SplitsOf(added.Table).Intersect(SplitsOf(zones), StringComparer.OrdinalIgnoreCase))
            findings.Fault(added.Source, $"the input already has a split {name.Quoted()}. Rename the column.");
        return findings.HasFaults
            ? null
            : added with
            {
                Place = row => row < added.Table.RowCount ? added.Place(row) : added.Source,
                Table = new(
                    InputTables.Zones.WithFurther([.. SplitsOf(zones), .. SplitsOf(added.Table)]),
                    [
                        nodes,
                        .. SplitsOf(zones)
                            .Select(split =>
                                nodes
                                    .Select(node => rowOf.TryGetValue(node, out var row) ? zones.Texts(split)[row] : "")
                                    .ToArray()
                            ),
                        .. SplitsOf(added.Table)
                            .Select(split => added.Table.Texts(split).Concat(unlisted.Select(_ => "")).ToArray()),
                    ]
                ),
            };
    }

    // A link keeps the ratio of its two limits, so that a one-way link stays so, and a limit of 0 closes both ways.
    private static Table WithLimits(Table branches, Settings settings)
    {
        var limits = settings.Family(Limit).ToDictionary(limit => limit.Name, limit => limit.Value);
        var old = branches.Numbers("limit_mw");
        double[] now = [.. IdsOf(branches).Select((id, row) => limits.GetValueOrDefault(id, old[row]))];
        var changed = branches.With("limit_mw", now);
        double Back(double mw, int row) =>
            now[row].Equals(old[row]) ? mw
            : old[row] > 0 ? mw * now[row] / old[row]
            : double.IsNaN(old[row]) ? Math.Min(mw, now[row])
            : mw;
        return branches.HasNumbers("back_limit_mw")
            ? changed.With("back_limit_mw", branches.Numbers("back_limit_mw").Select(Back).ToArray())
            : changed;
    }

    private static ImmutableArray<string> IdsOf(Table branches) => branches.Texts(branches.Declared.Columns[0].Name);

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
