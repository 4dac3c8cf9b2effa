using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>Makes the split that <c>input.areas</c> names the areas, whatever format it came from.</summary>
internal static class AreasFromSplit
{
    public static SourceTables Apply(SourceTables read, Settings settings, Findings findings)
    {
        var asked = settings.Get(Keys.Areas);
        if (asked.Length == 0 || read.Nodes is not { } nodes || read.Unreadable.Contains("zones"))
            return read;
        var place = settings.PlaceOf(Keys.Areas);
        var splits = read.Zones?.Headings.ToList() ?? [];
        var name = RowChecks.Resolver(splits)(asked);
        if (read.Zones is not { } zones || !splits.Contains(name))
        {
            var choice =
                splits.Count > 0 ? $"Choose among {Words.Some(splits, 12)}." : "It has none, so leave input.areas out.";
            findings.Fault(
                place,
                $"the input has no split {asked.Quoted()}. {Spelling.Suggest(asked, splits, choice)}"
            );
            return read;
        }
        var own = nodes.Table.Texts("area");
        if (own.Any(area => area.Length > 0))
            findings.Note(place, $"the zones of {name.Quoted()} replace the areas of {nodes.Source}.");
        var rowOf = zones.Ids.Positions();
        var zoneOf = zones.Table.Texts(name);
        string AreaOf(string node, int n) =>
            rowOf.TryGetValue(node, out var row) && zoneOf[row].Length > 0 ? zoneOf[row] : own[n];
        string[] areas = [.. nodes.Ids.Select(AreaOf)];
        // The split itself would only repeat national.
        return read.With(
            nodes with
            {
                Table = nodes.Table.With("area", areas),
            },
            zones with
            {
                Table = zones.Table.Without(name),
            }
        );
    }
}
