using System.Text.RegularExpressions;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Series;

/// <summary>Tells wind and solar by name, as exports, PyPSA and plain tables spell them in English and German.</summary>
internal static partial class WeatherKinds
{
    public const string Solar = "solar",
        Onshore = "onshore",
        Offshore = "offshore",
        Wind = "wind";

    public static string? Of(string name)
    {
        var bare = name.Bare();
        bool Has(params string[] parts) => parts.Any(part => bare.Contains(part, StringComparison.Ordinal));
        return Has("offshore", "offwind") ? Offshore
            : Has("onshore", "onwind") ? Onshore
            : Has("solarthermal") ? null
            : Has("solar", "photovolt") || bare == "pv" ? Solar
            : WindWord().IsMatch(name) ? Wind
            : null;
    }

    /// <summary>A unit's kind. Its profile may say which wind its fuel means.</summary>
    public static string? Of(string fuel, string profile) =>
        Of(fuel) switch
        {
            null => Of(profile),
            Wind when Of(profile) is (Onshore or Offshore) and var which => which,
            var kind => kind,
        };

    [GeneratedRegex(
        "(?<![a-z])wind(power|energie|kraft)?(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WindWord();
}
