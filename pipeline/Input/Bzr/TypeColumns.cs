using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>The columns that name and describe plant types, which the review's and PEMMDB's tables share.</summary>
internal sealed class TypeColumns
{
    private readonly Sheet sheet;
    private readonly SheetRow header;
    private readonly Findings findings;
    private readonly ImmutableArray<SheetRow> rows;
    private readonly int efficiency,
        co2,
        om,
        up,
        down,
        startCost,
        startFuel;

    /// <param name="further">Other columns of numbers.</param>
    public TypeColumns(
        Sheet sheet,
        SheetRow header,
        ImmutableArray<SheetRow> below,
        int[] further,
        Conventions conventions,
        Findings findings
    )
    {
        (this.sheet, this.header, this.findings) = (sheet, header, findings);
        (efficiency, co2, om) = (
            header.Starting("standardefficiency", "averageefficiency") is >= 0 and var stated
                ? stated
                : header.Named("efficiency"),
            header.Starting("co2emission"),
            header.Starting("variableom")
        );
        (MinStable, up, down) = (
            header.Starting("minstable", "minimumstable"),
            header.Starting("mintimeon", "minimumtimeon", "minuptime"),
            header.Starting("mintimeoff", "minimumtimeoff", "mindowntime")
        );
        int Warm(string what) =>
            header.Where(heading => heading.HasAny("warm") && heading.HasAny("start") && heading.HasAny(what));
        (startCost, startFuel) = (Warm("cost"), Warm("consumption"));
        var (joint, fuel, type) = NamesIn(header);
        NameOf = row =>
            joint >= 0 ? row[joint]
            : row[fuel].Length == 0 ? ""
            : $"{row[fuel]}/{row[type]}";
        rows =
        [
            .. below.Where(row =>
                NameOf(row).Bare() is not ("" or "sum")
                && !NameOf(row).Bare().StartsWith("total", StringComparison.Ordinal)
            ),
        ];
        Number = sheet.NumbersIn(
            header,
            rows,
            [efficiency, co2, om, MinStable, up, down, startCost, startFuel, .. further],
            conventions,
            findings
        );
    }

    public int MinStable { get; }

    public Func<SheetRow, int, double> Number { get; }

    private Func<SheetRow, string> NameOf { get; }

    public static bool HasNames(SheetRow header) => NamesIn(header) is (>= 0, _, _) or (_, >= 0, >= 0);

    public IEnumerable<(SheetRow Row, PlantType Type)> Types()
    {
        var (efficiencies, least) = (Shares(efficiency), Shares(MinStable));
        return rows.Select(
            (row, i) =>
                (
                    row,
                    Named(NameOf(row)) with
                    {
                        // Types without any plant are listed with zeros.
                        Efficiency = efficiencies[i] == 0 ? double.NaN : efficiencies[i],
                        MinStable = least[i],
                        Co2KgPerGj = NotNegative(row, co2),
                        VariableOm = NotNegative(row, om),
                        MinUpHours = NotNegative(row, up),
                        MinDownHours = NotNegative(row, down),
                        StartEurPerMw = NotNegative(row, startCost),
                        StartGjPerMw = NotNegative(row, startFuel),
                    }
                )
        );
    }

    private static (int Joint, int Fuel, int Type) NamesIn(SheetRow header) =>
        (header.Starting("fuelplanttype", "fuelandplanttype"), header.Named("fuel"), header.Named("type", "planttype"));

    private static PlantType Named(string name) =>
        StandardTypes.Named(name) is { } standard ? new(standard.Fuel, standard.Type)
        : name.Split('/', 2, StringSplitOptions.TrimEntries) is [var fuel, { Length: > 0 } type] ? new(fuel, type)
        : new(name.TrimEnd('/', ' '), "-");

    private double NotNegative(SheetRow row, int column)
    {
        var number = Number(row, column);
        if (number < 0)
            findings.Fault(sheet.Place(row), $"{header[column]} cannot be {row[column].Quoted()}. Give zero or more.");
        return number;
    }

    // A cell that shows 40% holds 0.4, and one under the unit % may hold 40.
    private double[] Shares(int column)
    {
        double[] numbers = [.. rows.Select(row => NotNegative(row, column))];
        var whole = numbers.Any(number => number > 1) ? 100 : 1;
        foreach (
            var (row, _) in rows.Zip(numbers)
                .Where(cell => cell.Second > 100 || (whole == 100 && cell.Second is > 0 and < 1))
        )
            findings.Fault(
                sheet.Place(row),
                $"{header[column]} {row[column].Quoted()} does not fit a column of percentages. Give one from 1 to 100."
            );
        return [.. numbers.Select(number => Math.Round(number / whole, 12))];
    }
}
