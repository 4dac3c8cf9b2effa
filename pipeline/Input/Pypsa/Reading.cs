using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>What the steps that turn a network into plain tables share.</summary>
internal sealed class Reading(
    INetwork network,
    Snapshots snapshots,
    Settings settings,
    Omissions omissions,
    Findings findings
)
{
    private readonly Dictionary<string, Components> lists = [];
    private readonly Dictionary<(string List, string Attribute), Dictionary<string, PerPeriod>> series = [];

    public INetwork Network => network;
    public Snapshots Snapshots => snapshots;
    public Settings Settings => settings;
    public Omissions Omissions => omissions;
    public Findings Findings => findings;

    public MadeSeries Profiles { get; } = new(InputTables.Availability, snapshots.Starts);
    public MadeSeries FuelPrices { get; } = new(InputTables.FuelPrices, snapshots.Starts);
    public MadeSeries Inflows { get; } = new(InputTables.Inflows, snapshots.Starts);

    public bool TakesOptimised => settings.Get(PypsaKeys.Capacities) == Capacities.Optimised;

    /// <summary>Before PyPSA 1.0, <c>p_set</c> was 0 by default, and served the power flow. A network without a version counts as such.</summary>
    public bool HasSetPoints { get; } = network.Version() is [>= '1' and <= '9', ..];

    public Components List(string name) =>
        lists.TryGetValue(name, out var list)
            ? list
            : lists[name] = new(name, network.Static(name), settings.Conventions, findings);

    public List<Component> Active(string name) =>
        [.. List(name).All.Where(component => component.Flag("active", true))];

    /// <summary>The component's time series, or else its static value.</summary>
    /// <param name="byDefault">Only an attribute whose default is NaN may have holes.</param>
    public PerPeriod InTime(Component component, string attribute, double byDefault)
    {
        var key = (component.List.List, attribute);
        if (!series.TryGetValue(key, out var byName))
            series[key] = byName = network
                .Varying(component.List, attribute, snapshots, mayHaveHoles: double.IsNaN(byDefault))
                .ToDictionary(
                    named => named.Key,
                    named => new PerPeriod(
                        snapshots.InPeriods(
                            Array.ConvertAll(named.Value, value => double.IsFinite(value) ? value : byDefault)
                        )
                    )
                );
        return byName.GetValueOrDefault(component.Name) ?? new(component.Number(attribute, byDefault));
    }

    /// <summary>For an attribute that cannot vary in the model. <see cref="Unread"/> reports where it does.</summary>
    public double Mean(Component component, string attribute, double byDefault) =>
        InTime(component, attribute, byDefault).Mean;

    /// <param name="nominal"><c>p_nom</c>, <c>s_nom</c> or <c>e_nom</c>.</param>
    public double Capacity(Component component, string nominal) =>
        TakesOptimised && component.Flag(nominal + "_extendable")
            ? Math.Max(0, component.Number(nominal + "_opt", 0))
            : component.Number(nominal, 0);

    /// <summary>The capacity of a generator, link, storage unit or branch, or the mean of a load.</summary>
    public Func<Component, double>? SizeIn(string list) =>
        list switch
        {
            "generators" => generator => Math.Abs(Capacity(generator, "p_nom") * generator.Number("sign", 1)),
            "links" or "storage_units" => component => Capacity(component, "p_nom"),
            "lines" or "transformers" => branch => Capacity(branch, "s_nom"),
            "loads" => load => Mean(load, "p_set", 0),
            _ => null,
        };

    /// <summary>Reports components of one list with their count and size. A store's size is its energy.</summary>
    public void Report(string finding, IEnumerable<Component> components, string advice = "")
    {
        if (components.ToList() is not [{ List.List: var list }, ..] all)
            return;
        omissions.Add(
            list.Replace('_', ' '),
            list == "stores" ? $"of {all.Sum(store => Capacity(store, "e_nom")).Rounded()} MWh, {finding}" : finding,
            all,
            component => component.Name,
            SizeIn(list),
            advice
        );
    }

    /// <summary>Reports what is inactive or extendable in a list, and refuses what cannot be read.</summary>
    public void ReportList(string name, string nominal, IReadOnlyList<Component> kept)
    {
        Report("inactive, left out", List(name).All.Except(Active(name)));
        if (network.HasCurves(name))
            findings.Fault(
                List(name).Source,
                $"the {name} have piecewise curves, which are not read, and without which costs would be wrong. Write each piece as a component of its own, and export the network again."
            );
        foreach (var negative in kept.Where(component => Capacity(component, nominal) < 0))
            findings.Fault(
                negative.Place,
                $"{nominal} {Capacity(negative, nominal).Exact()} is negative. Give a capacity of 0 or more."
            );
        var extendable = kept.Where(component => component.Flag(nominal + "_extendable")).ToList();
        if (TakesOptimised && extendable.Count > 0 && !List(name).Has(nominal + "_opt"))
            findings.Fault(
                List(name).Source,
                $"there is no {nominal}_opt. Solve the network before exporting it, or set pypsa.capacities to installed."
            );
        Report(
            $"extendable, fixed at {nominal}{(TakesOptimised ? "_opt" : "")}",
            extendable,
            TakesOptimised ? "" : "pypsa.capacities chooses."
        );
    }
}
