using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Studies;

/// <summary>The lines that <c>market.contingencies</c> names, less those whose loss cannot be studied.</summary>
internal static class ContingencyList
{
    private const string None = "none",
        All = "all";

    public static Contingencies Read(Settings settings, Grid grid, Findings findings)
    {
        var place = settings.PlaceOf(Keys.Contingencies);
        var named = Named(settings.Get(Keys.Contingencies), grid, place, findings);
        if (named.Count == 0)
        {
            if (settings.Get(Keys.OutageRating) != Contingencies.None.Rating)
                findings.Note(
                    settings.PlaceOf(Keys.OutageRating),
                    "is ignored, since market.contingencies names no line."
                );
            return Contingencies.None;
        }
        void Skip(Func<int, bool> isSkipped, string why)
        {
            var skipped = named.FindAll(l => isSkipped(l));
            named.RemoveAll(l => isSkipped(l));
            if (skipped.Count > 0)
                findings.Note(
                    place,
                    $"{skipped.Count.Digits()} of the outages {(skipped.Count == 1 ? "is" : "are")} skipped, since {why}: {Words.Some(skipped.Select(l => grid.Lines[l].Id.Text.Quoted()))}."
                );
        }
        Skip(grid.Bridges().Contains, "the loss of such a line would split an island");
        Skip(l => grid.Lines[l].IsCoupler, "a line without reactance only makes two nodes one");
        // Each pair of a line and an outage gets a whole number.
        if ((named.Count + 2L) * grid.Lines.Length > int.MaxValue)
            findings.Fault(
                place,
                $"{named.Count.Digits()} outages are too many for a grid of {grid.Lines.Length.Digits()} lines. List fewer lines, or only some areas."
            );
        return named.Count == 0 ? Contingencies.None : new([.. named], settings.Get(Keys.OutageRating));
    }

    // A line's own name comes first, so a line may be called "all", or like an area.
    private static List<int> Named(ImmutableArray<string> names, Grid grid, string place, Findings findings)
    {
        var position = grid.Lines.Select(line => line.Id.Text).Positions();
        var areas = grid.HasAreas ? grid.Areas().Zones : [];
        var lines = new SortedSet<int>();
        void AddWhere(Func<Line, bool> isMeant) =>
            lines.UnionWith(Indices(grid.Lines.Length).Where(l => !grid.Lines[l].IsLink && isMeant(grid.Lines[l])));
        foreach (var name in names)
        {
            bool Is(string word) => name.Equals(word, StringComparison.OrdinalIgnoreCase);
            if (names.Length == 1 && Is(None))
                break;
            if (names.Length == 1 && Is(All))
                AddWhere(_ => true);
            else if (position.TryGetValue(name, out var l) && grid.Lines[l].IsLink)
                findings.Fault(
                    place,
                    $"{name.Quoted()} is a link, and links keep their flow after an outage. List only lines."
                );
            else if (position.ContainsKey(name))
                lines.Add(l);
            else if (areas.Any(Is))
                AddWhere(line => Is(grid.Nodes[line.From].Area) || Is(grid.Nodes[line.To].Area));
            else
                findings.Fault(
                    place,
                    $"there is no line{(grid.HasAreas ? " or area" : "")} {name.Quoted()}. {Spelling.Suggest(name, [.. areas, .. position.Keys], $"Give {None} or {All} alone, or a list of lines of the input.")}"
                );
        }
        return [.. lines];
    }
}
