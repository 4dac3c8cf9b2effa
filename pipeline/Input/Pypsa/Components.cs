using System.Text.RegularExpressions;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>One bus, line or generator. PyPSA writes only the attributes that differ from its defaults.</summary>
internal sealed record Component(Components List, SheetRow Row, string Name, string Place)
{
    public string Text(string attribute) => List.Cell(Row, attribute);

    public double Number(string attribute, double byDefault) => List.Number(this, attribute, byDefault);

    public bool Flag(string attribute, bool byDefault = false) => Number(attribute, byDefault ? 1 : 0) != 0;
}

/// <param name="Key">The bare name of the attribute that it gives. Empty, if another column gives that.</param>
internal sealed record AttributeColumn(string Heading, string Key, int Cell);

/// <summary>The table of one kind of component.</summary>
internal sealed partial class Components
{
    private static readonly HashSet<string> NameHeadings =
    [
        "name",
        "bus",
        "line",
        "transformer",
        "link",
        "generator",
        "load",
        "storageunit",
        "store",
        "snapshot",
    ];
    private static readonly HashSet<string> TextHeadings = [.. NameHeadings, "bus0", "bus1", "type", "carrier", "vnom"];

    // PyPSA leaves many attributes empty as a matter of course, but never these.
    private static readonly HashSet<string> Essential =
    [
        "v_nom",
        "x",
        "length",
        "num_parallel",
        "s_nom",
        "s_max_pu",
        "p_nom",
        "p_max_pu",
        "p_min_pu",
        "marginal_cost",
        "efficiency",
    ];

    private readonly Dictionary<string, int> cellOf = [],
        asked = [];
    private readonly HashSet<(int Line, string Attribute)> faulty = [];
    private readonly NumberReader numbers;
    private readonly Findings findings;

    public Components(string list, Sheet? stored, Conventions conventions, Findings findings)
    {
        var sheet = stored ?? new(list, [], Separator: null);
        (List, Source, this.findings) = (list, sheet.Source, findings);
        var at = Headings.RowIn(sheet, cell => TextHeadings.Contains(cell.Bare()));
        var (header, rows) = sheet.Rows.IsEmpty ? (new SheetRow(1, []), []) : (sheet.Rows[at], sheet.Rows[(at + 1)..]);
        Headings.NoteTitles(sheet, at, findings);
        Headings.CheckWidths(sheet, header, rows, findings);
        // A network may have further columns of its own, whose headings differ from PyPSA's only in case or marks.
        foreach (
            var c in Indices(header.Cells.Length)
                .OrderBy(c => !header[c].All(letter => letter is '_' or (>= 'a' and <= 'z') or (>= '0' and <= '9')))
        )
            if (
                !cellOf.TryAdd(header[c].Bare(), c)
                && header[c].Length > 0
                && header[c] == header[cellOf[header[c].Bare()]]
            )
                findings.Fault(
                    sheet.Place(header),
                    $"the heading {header[c].Quoted()} stands twice. Remove one of the columns."
                );
        foreach (var c in Indices(header.Cells.Length))
            if (WithPlainUnit().Match(header[c]) is { Success: true } match)
                cellOf.TryAdd(match.Groups["attribute"].Value.Bare(), c);
        var name = cellOf.GetValueOrDefault(
            "name",
            cellOf.GetValueOrDefault("", cellOf.GetValueOrDefault(Singular(list), 0))
        );
        if (IsAttribute(list, header[name]))
            findings.Fault(
                sheet.Place(header),
                $"there is no column \"name\", and the first one holds {header[name].Quoted()}. Add a column with a name for each row."
            );
        var readAs = cellOf.GroupBy(column => column.Value).ToDictionary(same => same.Key, same => same.Last().Key);
        Columns =
        [
            .. Indices(header.Cells.Length)
                .Where(c => c != name && header[c].Length > 0)
                .Select(c => new AttributeColumn(header[c], readAs.GetValueOrDefault(c, ""), c)),
        ];
        Ports = [.. cellOf.Keys.Where(key => key is ['b', 'u', 's', _, ..] && key[3..].All(char.IsAsciiDigit))];
        int[] numeric =
        [
            .. cellOf
                .Where(column => column.Value != name && (column.Key == "vnom" || !TextHeadings.Contains(column.Key)))
                .Select(column => column.Value),
        ];
        numbers = new(sheet, rows.SelectMany(row => numeric.Select(c => row[c])), conventions.Decimal);
        All =
        [
            .. rows.Select(row => new Component(
                this,
                row,
                row[name],
                stored?.Separator is null ? $"{Source}, {row[name].Quoted()}" : sheet.Place(row)
            )),
        ];
    }

    public string List { get; }
    public string Source { get; }
    public ImmutableArray<Component> All { get; }

    public ImmutableArray<AttributeColumn> Columns { get; }

    /// <summary>The attributes <c>bus0</c>, <c>bus1</c> and so on that it has.</summary>
    public ImmutableArray<string> Ports { get; }

    public bool Has(string attribute) => cellOf.ContainsKey(attribute.Bare());

    public string Cell(SheetRow row, string attribute) =>
        row[
            asked.TryGetValue(attribute, out var c)
                ? c
                : asked[attribute] = cellOf.GetValueOrDefault(attribute.Bare(), -1)
        ];

    public double Number(Component of, string attribute, double byDefault)
    {
        var text = Cell(of.Row, attribute);
        if (
            text.ToLowerInvariant() is "" or "nan"
            && Essential.Contains(attribute)
            && Has(attribute)
            && faulty.Add((0, attribute))
        )
            findings.Note(of.Place, $"{attribute} is empty, here and perhaps further on, so PyPSA's default holds.");
        var read = text.ToLowerInvariant() switch
        {
            "" or "nan" => byDefault,
            "inf" or "infinity" => double.PositiveInfinity,
            "-inf" or "-infinity" => double.NegativeInfinity,
            "true" or "wahr" => 1.0,
            "false" or "falsch" => 0.0,
            _ => numbers.Read(text),
        };
        if (!read.IsOk && faulty.Add((of.Row.Line, attribute)))
            findings.Fault(of.Place, $"{attribute} {read.Faults[0].Message}");
        return read.IsOk ? read.Value : byDefault;
    }

    /// <summary>Reports time series of components that the list lacks. PyPSA ignores them, but lost demand is no detail.</summary>
    public void ReportStrays(List<string> names, string place)
    {
        if (names.Count == 0)
            return;
        var message = $"{Words.Some(names.Select(Words.Quoted))} is not in {Source}";
        if (List == "loads")
            findings.Fault(place, $"{message}. Add it there, or remove this column.");
        else
            findings.Note(place, $"{message}, so its time series is ignored.");
    }

    private static bool IsAttribute(string list, string heading) =>
        Attributes.ByList.TryGetValue(list, out var attributes)
        && attributes.Read.Any(attribute => attribute.Bare() == heading.Bare());

    private static string Singular(string list) => list == "buses" ? "bus" : list.Bare()[..^1];

    // Only units in which PyPSA itself counts, whatever the attribute.
    [GeneratedRegex(@"^(?<attribute>.+?) *[\[(](MW|MVA|MWh|kV|km|(EUR|€)(/MWh|/h)?)[\])]$", RegexOptions.IgnoreCase)]
    private static partial Regex WithPlainUnit();
}
