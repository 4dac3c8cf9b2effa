using System.Text.RegularExpressions;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Series;

/// <summary>The country, bidding zone or control area that an export's values are of.</summary>
/// <param name="Codes">What else the export calls it, such as its EIC code.</param>
internal sealed partial record ExportArea(string Name, ImmutableArray<string> Codes)
{
    /// <summary>The same for <c>BZN|SE</c>, <c>SE CTY</c> and <c>Sweden (SE)</c>.</summary>
    public string Key => KeyOf(Name);

    public bool IsCalled(string name) =>
        Codes.Add(Name).Any(own => own.Bare() == name.Bare() || KeyOf(own) == name.Bare());

    /// <summary>The area at the end of a heading, as in <c>Actual Total Load [MW] - BZN|DE-LU</c>.</summary>
    public static ExportArea? After(string unit) =>
        unit.Trim() is ['-' or '\u2013', _, ..] rest ? new(rest[1..].Trim(), []) : null;

    public static ExportArea? InTitles(IEnumerable<SheetRow> titles) =>
        titles
            .Select(row => Title().Match(string.Join(' ', row.Cells).Trim()))
            .Where(title => title.Success)
            .Select(title => new ExportArea(title.Groups["area"].Value, []))
            .FirstOrDefault();

    /// <summary>entsoe-py's tables and SMARD's CSV files name their area nowhere else.</summary>
    public static ExportArea? InFileName(string source) =>
        Code().Match(source.Split(", tab ")[0]) is { Success: true } code ? new(code.Value, []) : null;

    private static string KeyOf(string name) =>
        (
            Bracketed().Match(name) is { Success: true } code ? code.Groups[1].Value : AreaType().Replace(name, "")
        ).Bare();

    [GeneratedRegex(@"^[\w ]{4,} \(([A-Z]{2})\)")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^[A-Z]{3}\||( (BZN|CTA|CTY)[A-Z/]*)$")]
    private static partial Regex AreaType();

    [GeneratedRegex(@"^(Region|Area|Gebiet): *(?<area>.+)|(?<area>\b(BZN|CTA|CTY)\|\S+)")]
    private static partial Regex Title();

    // In lower case, some codes are English words.
    [GeneratedRegex(
        """
            (?<![A-Za-z])
            ( (?i: (DK|NO|SE) [-_]? [1-5] (?![0-9]) | 50Hertz | Amprion | TenneT | TransnetBW
                 | BA|BG|CH|CZ|DE|DK|EE|ES|FI|FR|GB|GR|HR|HU|IE|LT|LU|LV|MK|NL|PL|PT|RO|RS|SE|SI|SK|UA|UK )
            | AL|AT|BE|IT|ME|NO | (?<=_) (at|be|it|no) (?=[.]|_[0-9]{4}) )
            (?![A-Za-z])
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant
    )]
    private static partial Regex Code();
}
