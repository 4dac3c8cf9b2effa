using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using GridClear.Pipeline.Parsing;

namespace GridClear.Tests.Support;

/// <summary>The ways in which people and spreadsheets save a clean table.</summary>
internal sealed partial record Saving(char Separator = ',')
{
    public static readonly Dictionary<string, Saving> All = new()
    {
        ["UTF-8 with a mark"] = new() { Encoding = Encoding.UTF8 },
        ["UTF-16"] = new('\t') { Encoding = Encoding.Unicode },
        ["UTF-16 big-endian"] = new() { Encoding = Encoding.BigEndianUnicode },
        ["UTF-16 without a mark"] = new() { Encoding = new UnicodeEncoding(false, false) },
        ["Windows-1252"] = new() { Encoding = TextFile.Windows1252 },
        ["separate accents"] = new() { Cell = cell => cell.Replace("ü", "u\u0308", StringComparison.Ordinal) },
        ["semicolons"] = new(';'),
        ["tabs"] = new('\t'),
        ["a sep line"] = new(';') { Above = "sep=;\n" },
        ["decimal commas"] = new(';') { Cell = Numbers("0.0#####", ",", "") },
        ["quoted decimal commas"] = new() { Cell = Numbers("0.0#####", ",", "") },
        ["thousands points"] = new(';') { Cell = Numbers("#,0.0#####", ",", ".") },
        ["thousands commas"] = new() { Cell = Numbers("#,0.0#####", ".", ",") },
        ["thousands spaces"] = new(';') { Cell = Numbers("#,0.0#####", ",", "\u202F") },
        ["quotes"] = new() { QuotesAll = true },
        ["padding"] = new() { Cell = cell => $" {cell} " },
        ["CRLF"] = new() { LineEnd = "\r\n" },
        ["CR"] = new() { LineEnd = "\r" },
        ["titles"] = new() { Above = "Grid study\n\nAs of March, draft\n" },
        ["empty rows"] = new() { LineEnd = "\n\n,,\n" },
        ["upper-case headings"] = new() { Heading = heading => heading.ToUpperInvariant() },
        ["spaced headings"] = new() { Heading = heading => $" {heading.Replace('_', ' ')} " },
        ["columns reversed"] = new() { IsReversed = true },
        ["pandas dates"] = new()
        {
            Cell = Dates(time => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)),
        },
        ["German dates"] = new()
        {
            Cell = Dates(time => time.ToString("dd.MM.yyyy HH:mm", CultureInfo.InvariantCulture)),
        },
        ["British dates"] = new()
        {
            Cell = Dates(time => time.ToString("dd/MM/yyyy HH:mm", CultureInfo.InvariantCulture)),
        },
        ["American dates"] = new()
        {
            Cell = Dates(time => time.ToString("M/d/yyyy h:mm tt", CultureInfo.InvariantCulture)),
        },
        ["Excel's day numbers"] = new() { Cell = Dates(time => Math.Round(time.ToOADate(), 5).Exact()) },
        ["German Excel"] = new(';')
        {
            Encoding = TextFile.Windows1252,
            LineEnd = "\r\n",
            Above = "Netzstudie;;\r\n;;\r\n",
            Cell = cell =>
                Dates(time => time.ToString("dd.MM.yy HH:mm", CultureInfo.InvariantCulture))(
                    Numbers("#,0.0#####", ",", ".")(cell)
                ),
        },
    };

    public Encoding Encoding { get; init; } = new UTF8Encoding(false);
    public string LineEnd { get; init; } = "\n";
    public string Above { get; init; } = "";
    public bool QuotesAll { get; init; }
    public bool IsReversed { get; init; }
    public Func<string, string> Cell { get; init; } = cell => cell;
    public Func<string, string> Heading { get; init; } = heading => heading;

    public byte[] Of(string clean)
    {
        string Field(string cell) =>
            QuotesAll || cell.Contains(Separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell;
        var rows = CsvSheet
            .Parse("", clean)
            .Value.Rows.Select(
                (row, i) =>
                    (IsReversed ? Enumerable.Reverse(row.Cells) : row.Cells)
                        .Select(i == 0 ? Heading : Cell)
                        .Select(Field)
            );
        return
        [
            .. Encoding.Preamble,
            .. Encoding.GetBytes(Above + string.Concat(rows.Select(row => string.Join(Separator, row) + LineEnd))),
        ];
    }

    private static Func<string, string> Numbers(string format, string point, string group) =>
        cell =>
            Fraction().IsMatch(cell)
                ? double.Parse(cell, CultureInfo.InvariantCulture)
                    .ToString(
                        format,
                        new NumberFormatInfo { NumberDecimalSeparator = point, NumberGroupSeparator = group }
                    )
                : cell;

    private static Func<string, string> Dates(Func<DateTime, string> spell) =>
        cell => IsoTime().IsMatch(cell) ? spell(DateTime.Parse(cell, CultureInfo.InvariantCulture)) : cell;

    [GeneratedRegex(@"^-?\d+\.\d+$")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"^\d{4}-\d\d-\d\d[T ][\d:]+$")]
    private static partial Regex IsoTime();
}
