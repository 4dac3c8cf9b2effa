using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Converting;
using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>A PyPSA network: a CSV folder, a netCDF file or a workbook.</summary>
internal sealed class PypsaFormat : IInputFormat
{
    private static readonly string[] Groupings = ["country", "zone"];

    public string Name => "a PyPSA network";

    public ImmutableArray<IStudyKey> Keys => [.. Configuration.Keys.DeclaredIn(typeof(PypsaKeys)), CostCurve.Pieces];

    public bool Recognises(InputRequest request) => !Candidates(request.Path).IsEmpty;

    public LoadedInput? Read(InputRequest request, Findings findings)
    {
        if (InputFiles.Only(Candidates(request.Path), request.Path, findings) is not { } path)
            return null;
        var (source, conventions) = (Path.GetFileName(path), request.Settings.Conventions);
        if (InputFiles.IsFolder(path) || InputFiles.At(path, ".nc").IsEmpty)
        {
            // What is wrong with a table that the network does not need is no fault.
            var quietly = new Lazy<TableSet?>(() => TableSet.Open(path, conventions, new()));
            string SizeOf(string table) =>
                quietly.Value?.Read(table) is { } sheet ? Words.Count(sheet.Rows.Length, "line") : "no table";
            return TableSet.Open(path, conventions, findings) is { } tables
                ? Read(new TableNetwork(source, tables, SizeOf, conventions, findings), request, findings)
                : null;
        }
        using var file = findings.Take(TextFile.ReadBytes(path).Bind(bytes => NetCdfFile.Open(source, bytes)));
        return file is not null && new NetCdfNetwork(source, file, findings) is var network && network.FitsInMemory()
            ? Read(network, request, findings)
            : null;
    }

    // Plain tables may have the network that they came from lying beside them.
    private static ImmutableArray<string> Candidates(string path) =>
        TableSet.Find(path, names =>
            (names.Contains("buses") || names.IsSupersetOf(["generators", "loads"])) && !names.Contains("nodes")
        )
            is [_, ..] tables
            ? tables
        : TableSet.Find(path, names => names.Contains("nodes")).IsEmpty ? InputFiles.At(path, ".nc")
        : [];

    private static LoadedInput? Read(INetwork network, InputRequest request, Findings findings)
    {
        var settings = request.Settings;
        var omissions = new Omissions(network.Source, findings);
        var times = new Components("snapshots", network.Static("snapshots"), settings.Conventions, findings);
        if (Snapshots.Of(times, settings, omissions, findings) is not { } snapshots)
            return null;
        var reading = new Reading(network, snapshots, settings, omissions, findings);
        if (reading.List("buses").All.IsEmpty || reading.List("buses").Has("scenario"))
        {
            if (!findings.HasFaults)
                findings.Fault(
                    network.Source,
                    "there are no buses, or they come in scenarios. Give a PyPSA network of one scenario."
                );
            return null;
        }
        var tables = ToTables(reading, times.Source);
        new Unread(reading).Report(times);
        return Completion.Of(
            tables,
            SeriesFiles.Named(settings, findings),
            omissions.ToQuality(Stage.Grid),
            request,
            findings
        );
    }

    private static SourceTables ToTables(Reading reading, string sourceOfTimes)
    {
        var buses = new PypsaBuses(reading);
        var nodes = buses.Nodes();
        var demand = new PypsaDemand(reading, buses);
        demand.AddLoads();
        var units = new PypsaGenerators(reading, buses, demand).Read();
        var lines = new PypsaBranches(reading, buses).Read();
        var links = new PypsaLinks(reading, buses, demand).Read([.. lines.Select(line => line.Id)]);
        var storages = new PypsaStorage(reading, buses).Read([.. units.Select(unit => unit.Id)]);
        RefuseUnbuilt(reading, units.Sum(unit => unit.MaxMw), demand.MeanMw);
        var source = reading.Network.Source;
        return new(
            MadeRows.Nodes(nodes, reading.List("buses").Source),
            MadeRows.Lines(lines, reading.List("lines").Source),
            MadeRows.Links(links, reading.List("links").Source),
            MadeRows.Units(units, reading.List("generators").Source),
            MadeRows.CostSteps(units, reading.List("generators").Source),
            MadeRows.Storage(storages, source),
            SourceTable.OfHours(
                InputTables.Demand,
                reading.Snapshots.Starts,
                demand.Columns(hasBids: units.Exists(unit => unit.MinMw < 0)),
                sourceOfTimes
            ),
            reading.Snapshots.ToPeriods(sourceOfTimes),
            reading.Profiles.ToTable($"{source}, the series of limits"),
            reading.FuelPrices.ToTable($"{source}, the series of marginal_cost"),
            reading.Inflows.ToTable($"{source}, the series of inflow"),
            MadeRows.Zones(
                nodes,
                lines,
                Groupings.Select(name => (name, buses.Kept.Select(bus => bus.Text(name)).ToArray())),
                reading.Omissions
            )
        );
    }

    // A network that is still to be planned would be all unserved energy.
    private static void RefuseUnbuilt(Reading reading, double capacityMw, double demandMw)
    {
        if (
            !reading.Settings.Has(PypsaKeys.Capacities)
            && capacityMw < demandMw
            && reading.Active("generators").Any(generator => generator.Flag("p_nom_extendable"))
        )
            reading.Findings.Fault(
                reading.List("generators").Source,
                $"{capacityMw.Rounded()} MW are installed for a mean demand of {demandMw.Rounded()} MW, and the rest is left to expansion, which is not modelled. Set pypsa.capacities to optimised for a solved network, or to installed to run it as it is."
            );
    }
}
