using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running.Keying;

/// <summary>What decides a design's network, beyond the grid that every solve reads.</summary>
/// <param name="Lasting">Its zones, their coupling, the limits of the lines and links that it sees, and its outages.</param>
/// <param name="Ratings">The profiles that scale those limits, if there are any.</param>
internal sealed record NetworkDigest(string Lasting, SeriesDigest? Ratings)
{
    public static NetworkDigest Of(PowerSystem system, Design design, NetworkRules rules)
    {
        var tables = system.Tables;
        var lineCount = tables.Lines.RowCount;
        var isCoupled = design.IsCoupled;
        var isNtc = isCoupled && rules.Coupling == ZonalCoupling.Ntc;
        var capacities = isNtc ? rules.Capacities : [];
        var seen = design.LinesIn(system.Grid);
        int[] links = [.. seen.Where(l => l >= lineCount).Select(l => l - lineCount)];
        int[] lines = [.. seen.Where(l => l < lineCount && !IsStated(system.Grid.Lines[l], design, capacities))];
        var limits = ColumnUses.Parts([tables.Lines.Rows(lines), tables.Links.Rows(links)], ColumnUse.Network);
        var lasting = Digest.Of(digest =>
            digest
                .Values(design.Kind == DesignKind.Nodal)
                .Texts(design.Locations)
                .Values(design.LocationOfNode.AsSpan())
                .Texts(isCoupled ? rules.Coupling.Word() : "")
                .Tables(limits)
                .Values(lines.Length > 0 ? rules.SecurityMargin : 0, lines.Length > 0 && isNtc ? rules.NtcShare : 0)
                .Texts(
                    capacities
                        .Select(capacity => Digest.Of(row => row.Texts(capacity.From, capacity.To).Values(capacity.Mw)))
                        .Order(StringComparer.Ordinal)
                )
        );
        if (design.Kind == DesignKind.Nodal && rules.Contingencies is { Lines.IsEmpty: false } outages)
            lasting = Digest.Of(digest => digest.Texts(lasting).Values(outages.Lines.AsSpan()).Values(outages.Rating));
        return new(lasting, SeriesDigest.NamedIn(limits, tables.Availability));
    }

    // Where both directions of a border have a stated capacity, the limits of its lines do not count.
    private static bool IsStated(Line line, Design design, ImmutableArray<TransferCapacity> capacities)
    {
        var from = design.Locations[design.LocationOfNode[line.From]];
        var to = design.Locations[design.LocationOfNode[line.To]];
        return capacities.Any(capacity => capacity.From == from && capacity.To == to)
            && capacities.Any(capacity => capacity.From == to && capacity.To == from);
    }
}
