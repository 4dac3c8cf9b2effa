using static GridClear.Pipeline.Configuration.ValueKinds;

namespace GridClear.Pipeline.Input.Zoning;

internal static class ZoneKeys
{
    public static readonly StudyKey<ImmutableArray<string>> BuiltIn = new(
        "zones.built_in",
        ListOf(ValueKinds.Text),
        default,
        "The built-in German splits to offer for a CGMES grid. Without it, all five if most nodes lie in Germany, and those in `market.designs`."
    );
    public static readonly StudyKey<string> Property = new(
        "zones.property",
        ValueKinds.Text,
        "",
        "The GeoJSON property that names a feature's zone. Without it, `zone`, `name`, `id` or the only one."
    );
}
