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
        if (Directory.Exists(path) || InputFiles.At(path, ".nc").IsEmpty)
            return TableSet.Open(path, conventions, findings) is { } tables
                ? Read(new TableNetwork(source, tables, conventions, findings), request, findings)
                : null;
        using var file = findings.Take(TextFile.ReadBytes(path).Bind(bytes => NetCdfFile.Open(source, bytes)));
        return file is null ? null : Read(new NetCdfNetwork(source, file, findings), request, findings);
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
        var reading = new Reading(network, request.Settings, new(network.Source, findings), findings);
        if (reading.List("buses").All.IsEmpty || reading.List("buses").Has("scenario"))
        {
            if (!findings.HasFaults)
                findings.Fault(
                    network.Source,
                    "there are no buses, or they come in scenarios. Give a PyPSA network of one scenario."
                );
            return null;
        }
        var (buses, snapshots) = (
            new PypsaBuses(reading),
            Snapshots.Of(reading.List("snapshots"), request.Settings, reading.Omissions, findings)
        );
        var (nodes, lines) = (buses.Nodes(), new PypsaBranches(reading, buses).Read());
        var links = new PypsaLinks(reading, buses).Read([.. lines.Select(line => line.Id)]);
        if (snapshots is null)
            return null;
        var generators = new PypsaGenerators(reading, snapshots);
        var (units, demand) = (generators.Read(buses), Demand(reading, buses, snapshots));
        RefuseUnbuilt(reading, units, demand);
        ReportUnmodelled(reading);
        var tables = new SourceTables(
            MadeRows.Nodes(nodes, reading.List("buses").Source),
            MadeRows.Lines(lines, reading.List("lines").Source),
            MadeRows.Links(links, reading.List("links").Source),
            MadeRows.Units(units, reading.List("generators").Source),
            MadeRows.CostSteps(units, reading.List("generators").Source),
            SourceTable.OfHours(InputTables.Demand, snapshots.Hours, demand, reading.List("snapshots").Source),
            generators.Profiles.Count == 0
                ? null
                : SourceTable.OfHours(
                    InputTables.Availability,
                    snapshots.Hours,
                    generators.Profiles,
                    generators.ProfileSource
                ),
            MadeRows.Zones(
                nodes,
                lines,
                Groupings.Select(name => (name, buses.Kept.Select(bus => bus.Text(name)).ToArray())),
                reading.Omissions
            )
        );
        return Completion.Of(
            tables,
            SeriesFiles.Named(request.Settings, findings),
            reading.Omissions.ToQuality(Stage.Grid),
            request,
            findings
        );
    }

    private static List<(string Heading, double[] Values)> Demand(
        Reading reading,
        PypsaBuses buses,
        Snapshots snapshots
    )
    {
        var varying = reading.Network.Varying(reading.List("loads"), "p_set", snapshots).ByName;
        double[] Mw(Component load) =>
            (varying.GetValueOrDefault(load.Name) ?? Enumerable.Repeat(load.Number("p_set", 0), snapshots.Count))
                .Select(mw => double.IsNaN(mw) ? 0 : mw * -load.Number("sign", -1))
                .ToArray();
        double Mean(Component load) => Mw(load).Average();
        reading.Report("loads", "inactive, left out", reading.List("loads").All.Except(reading.Active("loads")), Mean);
        var loads = buses.OnGrid("loads", Mean);
        var names = new HashSet<string>();
        foreach (var load in loads)
            if (buses.Named(load.Text("bus")) is null)
                reading.Findings.Fault(
                    load.Place,
                    $"bus {load.Text("bus").Quoted()} is not in {reading.List("buses").Source}. Add it there, or correct it here."
                );
            else if (!names.Add(load.Name))
                reading.Findings.Fault(
                    load.Place,
                    $"the load {load.Name.Quoted()} stands twice. Give each its own name."
                );
        var byBus = loads
            .Where(load => buses.Named(load.Text("bus")) is not null)
            .GroupBy(load => load.Text("bus"), Mw)
            .Select(at => (at.Key, snapshots.Hourly(at.Aggregate((sum, mw) => [.. sum.Zip(mw, (a, b) => a + b)]))))
            .ToList();
        if (
            !reading.Findings.HasFaults
            && !reading.Settings.Has(SeriesKeys.Demand)
            && byBus.TrueForAll(bus => bus.Item2.All(mw => mw == 0))
        )
            reading.Findings.Fault(
                reading.Network.Source,
                "no load has a p_set, so there is no demand to serve. Give the loads one, or a time series loads-p_set."
            );
        return byBus;
    }

    // A network that is still to be planned would be all unserved energy.
    private static void RefuseUnbuilt(
        Reading reading,
        List<UnitRow> units,
        List<(string Heading, double[] Values)> demand
    )
    {
        var (capacity, mean) = (units.Sum(unit => unit.MaxMw), demand.Sum(bus => bus.Values.Average()));
        if (
            !reading.Settings.Has(PypsaKeys.Capacities)
            && capacity < mean
            && reading.Active("generators").Any(generator => generator.Flag("p_nom_extendable"))
        )
            reading.Findings.Fault(
                reading.List("generators").Source,
                $"{capacity.Rounded()} MW are installed for a mean demand of {mean.Rounded()} MW, and the rest is left to expansion, which is not modelled. Set pypsa.capacities to optimised for a solved network, or to installed to run it as it is."
            );
    }

    private static void ReportUnmodelled(Reading reading)
    {
        var stores = reading.Active("stores");
        reading.Report("storage units", "left out", reading.Active("storage_units"), unit =>
            reading.Capacity(unit, "p_nom")
        );
        reading.Report(
            "stores",
            $"of {stores.Sum(store => reading.Capacity(store, "e_nom")).Rounded()} MWh, left out",
            stores
        );
        foreach (var list in new[] { "global_constraints", "shunt_impedances", "processes" })
            reading.Report(list.Replace('_', ' '), "left out", reading.Active(list));
    }
}
