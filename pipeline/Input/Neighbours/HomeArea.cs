using GridClear.Pipeline.Input.Checking;

namespace GridClear.Pipeline.Input.Neighbours;

/// <summary>Puts an input without areas into the one that <c>input.home_area</c> names.</summary>
internal static class HomeArea
{
    public static SourceTables Apply(SourceTables read, Settings settings, Findings findings)
    {
        if (read.Nodes is not { } nodes)
            return read;
        var name = settings.Get(Keys.HomeArea).Trim();
        var hasAreas = nodes.Table.Texts("area").Any(area => area.Length > 0);
        if (hasAreas && name.Length > 0)
            findings.Note(
                settings.PlaceOf(Keys.HomeArea),
                "input.home_area is ignored, since the input has areas of its own."
            );
        if (!hasAreas && name.Length == 0 && settings.Has(Keys.Neighbours))
            findings.Fault(
                settings.PlaceOf(Keys.Neighbours),
                "the input has no area to stand beside its neighbours'. Name it in input.home_area, such as DE."
            );
        return hasAreas || name.Length == 0
            ? read
            : read.With(nodes with { Table = nodes.Table.With("area", nodes.Ids.Select(_ => name).ToArray()) });
    }
}
