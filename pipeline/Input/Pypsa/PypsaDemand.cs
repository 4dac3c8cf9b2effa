using GridClear.Pipeline.Input.Series;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>The demand at each bus: its loads, and what generators and links must take or bring.</summary>
internal sealed class PypsaDemand(Reading reading, PypsaBuses buses)
{
    private readonly OrderedDictionary<string, PerPeriod> byBus = [];

    public double MeanMw => byBus.Values.Sum(mw => mw.Mean);

    public void Add(Component component, string busAttribute, PerPeriod mw)
    {
        var bus = component.Text(busAttribute);
        if (buses.Named(bus) is null)
            reading.Findings.Fault(
                component.Place,
                $"{busAttribute} {bus.Quoted()} is not in {reading.List("buses").Source}. Add it there, or correct it here."
            );
        else
            byBus[bus] = byBus.TryGetValue(bus, out var sum) ? sum.Zip(mw, (a, b) => a + b) : mw;
    }

    public void AddLoads()
    {
        reading.Report("inactive, left out", reading.List("loads").All.Except(reading.Active("loads")));
        var names = new HashSet<string>();
        foreach (var load in buses.OnGrid("loads"))
        {
            if (!names.Add(load.Name))
                reading.Findings.Fault(
                    load.Place,
                    $"the load {load.Name.Quoted()} stands twice. Give each its own name."
                );
            var sign = load.Number("sign", -1);
            Add(load, "bus", reading.InTime(load, "p_set", 0).Map(mw => 0 - sign * mw));
        }
    }

    /// <param name="hasBids">Whether some unit may buy, so that there is trade without any load.</param>
    public List<(string Heading, double[] Values)> Columns(bool hasBids)
    {
        var periods = reading.Snapshots.Starts.Length;
        if (
            !reading.Findings.HasFaults
            && !hasBids
            && !reading.Settings.Has(SeriesKeys.Demand)
            && !byBus.Values.Any(demand => demand.Any(mw => mw != 0))
        )
            reading.Findings.Fault(
                reading.Network.Source,
                "no load has a p_set, so there is no demand to serve. Give the loads one, or a time series loads-p_set."
            );
        return byBus.Count == 0
            ? [.. buses.Kept.Take(1).Select(bus => (bus.Name, new double[periods]))]
            : [.. byBus.Select(bus => (bus.Key, bus.Value.Over(periods)))];
    }
}
