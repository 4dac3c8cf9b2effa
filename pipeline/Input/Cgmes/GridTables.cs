using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>A reduced grid as plain tables, with the record of each line's limit.</summary>
internal sealed record GridTables(Table Nodes, Table Lines, Table LimitRecord)
{
    public static Result<GridTables> Of(GridModel grid, LineLimits rules, QualityLog log)
    {
        var (nodes, lines) = (grid.Buses, grid.Branches);
        ImmutableArray<Fault> faults =
        [
            .. lines
                .Where(line => !double.IsFinite(line.XPu))
                .Select(line => new Fault(
                    $"grid, branch {line.Name.Quoted()} ({line.Id})",
                    double.IsNaN(line.Kv)
                        ? "it has no base voltage. Add the boundary set that holds it, or name the grid's files with files.grid."
                        : "it has no reactance, and none can be filled in. State x in the EQ profile, or, for a line, give a JAO workbook that lists it with files.jao."
                )),
        ];
        if (!faults.IsEmpty)
            return faults;
        Limits[] limits = [.. lines.Select(rules.Of)];
        Record(grid, limits, log);
        return new GridTables(
            Table.FromRows(
                InputTables.Nodes,
                nodes.Zip(LoadShares(grid), (node, share) =>
                    new object[] { node.Id, node.Name, node.Lon, node.Lat, node.Kv, share, "" }
                )
            ),
            Table.FromColumns(
                InputTables.Lines,
                ("line", lines.Select(line => line.Id).ToArray()),
                ("from", lines.Select(line => nodes[line.From].Id).ToArray()),
                ("to", lines.Select(line => nodes[line.To].Id).ToArray()),
                ("x_pu", lines.Select(line => line.XPu).ToArray()),
                ("limit_mw", limits.Select(limit => limit.Least).ToArray())
            ),
            Table.FromRows(
                QualityTables.LineLimits,
                lines.Zip(limits, (line, limit) =>
                    new object[]
                    {
                        line.Id,
                        line.Name,
                        line.Kind.Word(),
                        limit.Binding?.Word() ?? "none",
                        limit.Thermal,
                        limit.VoltageDrop,
                        limit.Stability,
                        line.Filled,
                    }
                )
            )
        );
    }

    /// <summary>Each node's share of the base load. All are zero if that is not positive.</summary>
    public static double[] LoadShares(GridModel grid)
    {
        var (shares, total) = (new double[grid.Buses.Length], grid.Loads.Sum(load => load.Mw));
        foreach (var load in total > 0 ? grid.Loads : [])
            shares[load.Bus] += load.Mw / total;
        return shares;
    }

    private static void Record(GridModel grid, Limits[] limits, QualityLog log)
    {
        log.Add("grid", "nodes kept", grid.Buses.Length);
        log.Add("grid", "nodes without coordinates", grid.Buses.Where(node => double.IsNaN(node.Lon)), node =>
            node.Name
        );
        log.Add("grid", "loads kept, with their base load", grid.Loads, load => load.Name, load => load.Mw);
        log.Add(
            "grid",
            "of these, negative",
            grid.Loads.Where(load => load.Mw < 0),
            load => load.Name,
            load => load.Mw
        );
        foreach (
            var filled in grid
                .Branches.SelectMany(
                    line => line.Filled.Split("; ", StringSplitOptions.RemoveEmptyEntries),
                    (line, how) => (line.Name, How: how)
                )
                .GroupBy(line => line.How)
                .OrderBy(filled => filled.Key, StringComparer.Ordinal)
        )
            log.Add("lines", $"filled: {filled.Key}", filled, line => line.Name);
        log.Add("lines", "reactance of zero or less, kept", grid.Branches.Where(line => line.XOhm <= 0), line =>
            line.Name
        );
        foreach (
            var bound in grid
                .Branches.Zip(limits)
                .GroupBy(pair => pair.Second.Binding, pair => pair.First)
                .OrderBy(bound => bound.Key)
        )
            log.Add(
                "lines",
                bound.Key is { } kind ? $"bound by the {kind.Word()} limit" : "without any limit",
                bound,
                line => line.Name
            );
    }
}
