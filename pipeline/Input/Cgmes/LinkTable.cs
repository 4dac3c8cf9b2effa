using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>A reduced grid's HVDC links as the plain table, if it has any.</summary>
internal static class LinkTable
{
    public static Table? Of(GridModel grid, Settings settings, QualityLog log, Findings findings)
    {
        var links = grid.Links;
        if (links.IsEmpty)
            return null;
        var key = GridKeys.UnratedLinkMw;
        var assumed = settings.Get(key);
        double Limit(GridLink link) => double.IsNaN(link.LimitMw) ? assumed : link.LimitMw;
        var unrated = links.Where(link => double.IsNaN(link.LimitMw)).ToList();
        log.Add("grid", "HVDC links kept, without losses", links, link => link.Name, Limit);
        log.Add(
            "grid",
            double.IsNaN(assumed) ? "HVDC links without any limit" : $"HVDC links limited by {key.Name}",
            unrated,
            link => link.Name,
            Limit
        );
        if (unrated.Count > 0 && double.IsNaN(assumed))
            findings.Note(
                "grid",
                $"the files state no rating for {Words.Count(unrated.Count, "HVDC link")} ({Words.Some(unrated.Select(link => link.Name.Quoted()), 3)}), so any power may flow there. State maxP or baseS of the converters, or set {key.Name}."
            );
        return Table.FromColumns(
            InputTables.Links,
            ("link", links.Select(link => link.Id).ToArray()),
            ("from", links.Select(link => grid.Buses[link.From].Id).ToArray()),
            ("to", links.Select(link => grid.Buses[link.To].Id).ToArray()),
            ("limit_mw", links.Select(Limit).ToArray())
        );
    }
}
