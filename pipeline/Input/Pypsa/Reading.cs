namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>What the steps that turn a network into plain tables share.</summary>
internal sealed record Reading(INetwork Network, Settings Settings, Omissions Omissions, Findings Findings)
{
    private readonly Dictionary<string, Components> lists = [];

    public bool TakesOptimised => Settings.Get(PypsaKeys.Capacities) == Capacities.Optimised;

    public Components List(string name) =>
        lists.TryGetValue(name, out var list)
            ? list
            : lists[name] = new(name, Network.Static(name), Settings.Conventions, Findings);

    public List<Component> Active(string name) =>
        [.. List(name).All.Where(component => component.Flag("active", true))];

    /// <param name="nominal"><c>p_nom</c> or <c>s_nom</c>.</param>
    public double Capacity(Component component, string nominal) =>
        TakesOptimised && component.Flag(nominal + "_extendable")
            ? Math.Max(0, component.Number(nominal + "_opt", 0))
            : component.Number(nominal, 0);

    public void Report(
        string part,
        string finding,
        IEnumerable<Component> components,
        Func<Component, double>? mw = null,
        string advice = ""
    ) => Omissions.Add(part, finding, components, component => component.Name, mw, advice);

    /// <summary>Reports what is inactive or extendable in a list, and which of its attributes vary though they cannot here.</summary>
    public void ReportList(string name, string nominal, IReadOnlyList<Component> kept, params string[] constants)
    {
        double Mw(Component component) => Capacity(component, nominal);
        Report(name, "inactive, left out", List(name).All.Except(Active(name)), Mw);
        if (Network.HasCurves(name))
            Findings.Fault(
                List(name).Source,
                $"the {name} have piecewise curves, which are not read, and without which costs would be wrong. Write each piece as a component of its own, and export the network again."
            );
        var extendable = kept.Where(component => component.Flag(nominal + "_extendable")).ToList();
        if (TakesOptimised && extendable.Count > 0 && !List(name).Has(nominal + "_opt"))
            Findings.Fault(
                List(name).Source,
                $"there is no {nominal}_opt. Solve the network before exporting it, or set pypsa.capacities to installed."
            );
        Report(
            name,
            $"extendable, fixed at {nominal}{(TakesOptimised ? "_opt" : "")}",
            extendable,
            Mw,
            TakesOptimised ? "" : "pypsa.capacities chooses."
        );
        foreach (var attribute in constants)
        {
            var varying = Network.VaryingNames(List(name), attribute).ToHashSet();
            Report(
                name,
                $"a time series of {attribute}, left out",
                kept.Where(component => varying.Contains(component.Name)),
                Mw
            );
        }
    }
}
