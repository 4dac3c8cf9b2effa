using System.Text.RegularExpressions;

namespace GridClear.Pipeline.Parsing;

/// <summary>Units as people add them to headings: <c>no_load_cost [EUR/h]</c>.</summary>
internal static partial class HeadingUnits
{
    /// <summary>The unit is empty if the heading ends in no bracket.</summary>
    public static (string Name, string Unit) Split(string heading) =>
        Bracket().Match(heading) is { Success: true, Index: > 0 } unit
            ? (heading[..unit.Index].TrimEnd(), unit.Groups[1].Value.Trim())
            : (heading, "");

    public static bool IsOfPower(string unit) => unit.Bare() is "kw" or "mw" or "gw" or "kwh" or "mwh" or "gwh";

    public static bool Fits(string written, string declared) => Plain(written) == Plain(declared);

    private static string Plain(string unit) =>
        unit.Replace("°", "deg", StringComparison.Ordinal)
            .Replace("€", "eur", StringComparison.Ordinal)
            .Replace("%", "percent", StringComparison.Ordinal)
            .Bare()
            .Replace("euro", "eur", StringComparison.Ordinal) switch
        {
            "pu" or "perunit" or "share" or "1" or "01" or "peruniton100mva" => "",
            "deg" or "degree" or "degrees" => "deg",
            "hour" or "hours" => "h",
            "eurmwhel" or "eurmwhth" or "eurpermwh" => "eurmwh",
            var other => other,
        };

    [GeneratedRegex(@"[\[(]([^\[\]()]{1,30})[\])]$")]
    private static partial Regex Bracket();
}
