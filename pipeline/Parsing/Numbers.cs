using System.Globalization;
using System.Text.RegularExpressions;

namespace GridClear.Pipeline.Parsing;

internal enum DecimalMark
{
    Auto,
    Point,
    Comma,
}

/// <summary>Numbers as people write them: either decimal mark, with or without thousands separators.</summary>
internal static partial class Numbers
{
    public static double? Parse(string text, DecimalMark mark)
    {
        var (point, group) = mark == DecimalMark.Comma ? (',', '.') : ('.', ',');
        if (mark != DecimalMark.Comma && Plain(text) is { } plain)
            return plain;
        var spelled = text.Replace('\u2212', '-');
        if (
            Grouped().Match(spelled) is { Success: true } match
            && match.Groups["group"].Value[0] is var used
            && used != point
        )
            spelled = spelled.Replace(used.ToString(), "", StringComparison.Ordinal);
        return spelled.Contains(group, StringComparison.Ordinal) ? null : Plain(spelled.Replace(point, '.'));
    }

    /// <summary>The mark that most cells prove, or <see cref="DecimalMark.Auto"/> if none proves any.</summary>
    public static DecimalMark Evidence(IEnumerable<string> cells)
    {
        var (points, commas) = (0, 0);
        foreach (var cell in cells.Where(cell => cell.AsSpan().ContainsAny('.', ',')))
        {
            var (asPoint, asComma) = (
                Parse(cell, DecimalMark.Point) is not null,
                Parse(cell, DecimalMark.Comma) is not null
            );
            if (asPoint && !asComma)
                points++;
            if (asComma && !asPoint)
                commas++;
            if (points + commas >= 1000)
                break;
        }
        return points + commas == 0 ? DecimalMark.Auto
            : points >= commas ? DecimalMark.Point
            : DecimalMark.Comma;
    }

    private static double? Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    [GeneratedRegex(
        @"^[+-]?[1-9][0-9]{0,2}(?<group>[.,' \u00A0\u202F\u2019])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)[.,][0-9]*)?$"
    )]
    private static partial Regex Grouped();
}
