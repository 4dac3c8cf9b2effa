using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>A user's table that gives units their kind, fuel or plant type.</summary>
internal static class KindSheet
{
    public static int HeaderOf(Sheet sheet) => sheet.FindRow(row => row.Named("unit") >= 0 && row.Named("kind") >= 0);

    /// <summary>By the identifier of the unit, which the table may also call by a name that it alone has.</summary>
    public static Dictionary<string, (UnitKind Kind, string Fuel)> Read(
        Sheet sheet,
        ImmutableArray<GridUnit> units,
        ImmutableArray<PlantType> types,
        Findings findings
    )
    {
        var at = HeaderOf(sheet);
        var (unitAt, kindAt) = (sheet.Rows[at].Named("unit"), sheet.Rows[at].Named("kind"));
        var (byId, byName) = (
            units.ToLookup(unit => unit.Id),
            units.DistinctBy(unit => unit.Id).ToLookup(unit => unit.Name.Folded())
        );
        string[] thermal = [.. types.SelectMany(type => new[] { type.Fuel, type.Name }).Distinct()],
            choices = [.. Enum.GetValues<UnitKind>().Select(kind => kind.Word()), .. thermal];
        var stated = new Dictionary<string, (UnitKind, string)>();
        foreach (var row in sheet.Rows[(at + 1)..].Where(row => row[kindAt].Length > 0))
        {
            var (name, said) = (row[unitAt], row[kindAt]);
            (UnitKind, string)? kind =
                UnitKinds.Named(said) is { } named ? (named, "")
                : Array.Find(thermal, known => known.Bare() == said.Bare()) is { } fuel ? (UnitKind.Thermal, fuel)
                : null;
            if (
                byId[CimObject.KeyOf(name)].Concat(byId[name.Split(GridUnit.ShareMark)[0]]).FirstOrDefault()
                    is var identified
                && (identified is null ? byName[name.Folded()].ToList() : [identified]) is not [var unit]
            )
                findings.Fault(
                    sheet.Place(row),
                    $"the grid has no unit {name.Quoted()}, or several. Give its identifier, as gridclear inspect --out writes it."
                );
            else if (kind is not { } given)
                findings.Fault(
                    sheet.Place(row),
                    $"{said.Quoted()} is no kind, and no fuel or plant type of the Thermal tab. {Spelling.Suggest(said, choices, $"Choose among {Words.Some(choices, 14)}.")}"
                );
            else if (
                !stated.TryAdd(unit.Id, given)
                && !(name.Contains(GridUnit.ShareMark, StringComparison.Ordinal) && stated[unit.Id] == given)
            )
                findings.Fault(sheet.Place(row), $"the unit {name.Quoted()} stands twice. Keep one row for it.");
        }
        return stated;
    }
}
