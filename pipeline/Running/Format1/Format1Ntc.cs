using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Running.Format1;

/// <summary>
/// Format 1 kept no table of transfer capacities, but only a digest of each network. This makes that digest again, byte
/// for byte, and so must not follow changes to the model.
/// </summary>
internal static class Format1Ntc
{
    /// <summary>Whether an allocation was solved with the study's transfer capacities, if it has any.</summary>
    public static bool Agrees(Study study, Design design, Artifact allocation)
    {
        var rules = study.NetworkRulesFor(design);
        return design.Kind != DesignKind.Split
            || rules.Coupling != ZonalCoupling.Ntc
            || allocation.Manifest.Recipe.Inputs.GetValueOrDefault("network")
                == DigestOf(study.System.Grid, design, rules);
    }

    private static string DigestOf(Grid grid, Design design, NetworkRules rules)
    {
        var bus = grid.Buses().GroupOf;
        var crossing = design.LinesIn(grid).Select(l => grid.Lines[l]).ToLookup(line => line.IsLink);
        List<Branch> branches =
        [
            .. crossing[true]
                .Select(link => new Branch(
                    link.Id.Text,
                    (bus[link.From], bus[link.To]),
                    (-link.LimitMw, link.LimitMw)
                )),
            .. Borders(design, crossing[false], rules),
        ];
        return Digest.Of(digest =>
            digest
                .Values(false)
                .Texts(design.Locations)
                .Values(design.LocationOfNode.AsSpan())
                .Texts(branches.Select(branch => branch.Id))
                .Each(branches, branch => branch.Angles)
                .Each(branches, branch => branch.Limits)
        );
    }

    private static IEnumerable<Branch> Borders(Design design, IEnumerable<Line> lines, NetworkRules rules)
    {
        var zones = design.Locations;
        var zoneOf = design.LocationOfNode;
        var stated = rules.Capacities.ToDictionary(capacity => (capacity.From, capacity.To), capacity => capacity.Mw);
        var across = lines.ToLookup(
            line => (Math.Min(zoneOf[line.From], zoneOf[line.To]), Math.Max(zoneOf[line.From], zoneOf[line.To])),
            line => line.IsCoupler ? double.PositiveInfinity : (1 - rules.SecurityMargin) * line.LimitMw
        );
        return from a in Indices(zones.Length)
            from b in Indices(zones.Length).Skip(a + 1)
            let forth = (zones[a], zones[b])
            let back = (zones[b], zones[a])
            where across.Contains((a, b)) || stated.ContainsKey(forth) || stated.ContainsKey(back)
            let share = rules.NtcShare == 0 ? 0 : rules.NtcShare * across[(a, b)].Sum()
            select new Branch(
                $"{zones[a]} > {zones[b]}",
                (0, 0),
                (-stated.GetValueOrDefault(back, share), stated.GetValueOrDefault(forth, share))
            );
    }

    private sealed record Branch(string Id, (int From, int To) Angles, (double Lower, double Upper) Limits);
}
