using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>The review's tab of thermal plant types: a row of headings, a row of units, and a row for each type.</summary>
internal static class ThermalTab
{
    public static int HeaderOf(Sheet sheet) =>
        sheet.FindRow(row => TypeColumns.HasNames(row) && CapacityIn(row) >= 0 && UnitsIn(row) >= 0);

    /// <summary>The types that have any capacity.</summary>
    /// <param name="costHeading">Of the variable cost; empty to look for one.</param>
    public static ImmutableArray<PlantType> Read(
        Sheet sheet,
        string costHeading,
        Conventions conventions,
        Findings findings
    )
    {
        var at = HeaderOf(sheet);
        var (header, below) = (sheet.Rows[at], sheet.Rows[(at + 1)..]);
        var (capacity, units) = (CapacityIn(header), UnitsIn(header));
        var cost =
            costHeading.Length > 0
                ? header.Named(costHeading.Folded())
                : header.Where(heading => heading.HasAny("variablecost", "marginalcost", "variablegenerationcost"));
        if (cost < 0 && costHeading.Length > 0)
            findings.Fault(
                sheet.Place(header),
                $"no heading is {costHeading.Quoted()}. {Spelling.Suggest(costHeading, header.Cells, "Correct generators.cost_heading.")}"
            );
        var measures = below.FirstOrDefault(row => row[capacity].Bare() is "mw" or "gw");
        var columns = new TypeColumns(
            sheet,
            header,
            [.. below.Where(row => row != measures)],
            [capacity, units, cost],
            conventions,
            findings
        );
        if (measures?[columns.MinStable].Bare() is "mw")
            findings.Fault(
                sheet.Place(measures),
                $"{header[columns.MinStable]} is in MW. Give it as a percentage of the capacity."
            );
        var scale = (measures ?? header)[capacity].MwPerUnit();
        var types = new Dictionary<string, PlantType>();
        foreach (var (row, named) in columns.Types())
        {
            var type = named with
            {
                CapacityMw = scale * columns.Number(row, capacity),
                Units = columns.Number(row, units),
                VariableCost = columns.Number(row, cost),
            };
            if (!(type.CapacityMw > 0) && !(type.Units > 0) && !(type.CapacityMw < 0))
                continue;
            if (type is not { CapacityMw: > 0 and < 1e7, Units: >= 1 and < 1e6 } || type.Units % 1 != 0)
                findings.Fault(
                    sheet.Place(row),
                    $"{type.Name} has a capacity of {row[capacity].Quoted()} in {row[units].Quoted()} units. Give a positive capacity and a whole number of units, or neither."
                );
            else if (!types.TryAdd(type.Key, type))
                findings.Fault(sheet.Place(row), $"the plant type {type.Name} stands twice. Keep one row for it.");
        }
        return [.. types.Values.OrderBy(type => type.Key, StringComparer.Ordinal)];
    }

    private static int CapacityIn(SheetRow header) =>
        header.Starting("netgeneratingcapacity", "netgenerationcapacity", "installedcapacity");

    private static int UnitsIn(SheetRow header) => header.Starting("numberofunits", "noofunits");
}
