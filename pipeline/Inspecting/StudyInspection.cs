using GridClear.Pipeline.Input;
using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Europe;
using GridClear.Pipeline.Input.Plain;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Inspecting;

/// <summary>Describes an input of any format by the plain tables that it becomes.</summary>
internal static class StudyInspection
{
    public static Inspection Of(IInputFormat format, InputRequest request)
    {
        var findings = new Findings();
        if (InputFormats.Read(request, findings) is not { } input)
        {
            var faults = findings.Faults.ToLookup(fault => IsLack(fault, format, request));
            return new()
            {
                Files = [new(request.Path, format.Name, "")],
                Missing = [.. faults[true]],
                Errors = [.. faults[false]],
                Notes = findings.Notes,
            };
        }
        var (tables, system) = (input.Tables, new PowerSystem(input.Tables));
        return new()
        {
            Files =
            [
                new(
                    request.Path,
                    format.Name,
                    $"{system.Units.Sum(unit => unit.MaxMw).Rounded()} MW of units, {StorageOf(system)}{AreasOf(system.Grid)}{Period.Spans(system.Days)}, designs {Words.Some(system.Designs.Select(design => design.Name), 12)}"
                ),
            ],
            Counts =
            [
                ("nodes", tables.Nodes.RowCount),
                ("lines", tables.Lines.RowCount),
                ("links", tables.Links.RowCount),
                ("units", tables.Units.RowCount),
                ("cost_steps", tables.CostSteps.RowCount),
                ("storages", tables.Storage.RowCount),
                ("periods", tables.Demand.RowCount),
                ("hours", Math.Round(system.Days.Sum(day => system.HorizonOf(day).Hours), 6)),
                ("areas", system.Grid.HasAreas ? system.Grid.Areas().Zones.Length : 0),
                ("splits", system.Splits.Length),
            ],
            Tables = [.. tables.All, .. new[] { input.Ntc }.OfType<Table>(), .. Records(input.Quality)],
            IsSynthetic = input.IsSynthetic,
            Notes = findings.Notes,
        };
    }

    private static string AreasOf(Grid grid) => grid.HasAreas ? $"areas {Words.Some(grid.Areas().Zones, 20)}, " : "";

    private static bool IsLack(Fault fault, IInputFormat format, InputRequest request) =>
        format switch
        {
            PlainFormat => (
                fault.Place == request.Path ? [" is missing"] : SeriesUse.All.Select(use => use.IsMissing)
            ).Any(words => fault.Message.Contains(words, StringComparison.Ordinal)),
            EuropeFormat => Lacks.IsOne(fault),
            _ => false,
        };

    private static string StorageOf(PowerSystem system) =>
        system.Storages.IsEmpty
            ? ""
            : $"{system.Storages.Sum(storage => storage.DischargeMw).Rounded()} MW and {system.Storages.Sum(storage => storage.EnergyMwh).Rounded()} MWh of storage, ";

    public static IEnumerable<Table> Records(IEnumerable<(Stage Stage, Table Table)> quality) =>
        quality
            .GroupBy(record => record.Table.Declared, record => record.Table)
            .Select(same => Table.Concat(same.Key, same));
}
