using static GridClear.Pipeline.Output.Pypsa.PypsaNetwork;

namespace GridClear.Pipeline.Output.Pypsa;

/// <summary>Units as PyPSA's generators.</summary>
internal sealed class PypsaUnits(PypsaNetwork network, Func<int, bool> beginsOn)
{
    private readonly ImmutableArray<Unit> units = network.System.UnitsOver(network.Horizons[0]);
    private readonly ComponentNames names = network.Names;
    private readonly PypsaCommitment commitment = new(network);

    /// <summary>The capacity of which both limits are shares.</summary>
    public static double Nominal(double forthMw, double backMw) => Math.Max(forthMw, backMw) is > 0 and var mw ? mw : 1;

    public static double Nominal(Unit unit) => Nominal(unit.MaxMw, -unit.MinMw);

    public static bool CanBind(Unit unit, double rampMw) =>
        rampMw < unit.MaxMw - (unit.MinProfile.Length > 0 ? Math.Min(0, unit.MinMw) : unit.MinMw);

    public IEnumerable<Component> Components()
    {
        commitment.Report([.. units.Where(unit => !GivenCommitment.Holds(unit))]);
        return [.. units.SelectMany((unit, s) => Connected(Generator(unit, s), unit)), .. FixedCosts()];
    }

    // Without a ramp limit, a start or stop limit makes PyPSA take the capacity for one. A unit that also buys can move by more.
    private static double RampShare(Unit unit, double rampMw) =>
        CanBind(unit, rampMw) ? rampMw / Nominal(unit)
        : unit.MinMw < 0 && !GivenCommitment.Holds(unit) && double.IsFinite(Math.Min(unit.StartMw, unit.StopMw)) ? 2
        : double.NaN;

    private Component Generator(Unit unit, int s)
    {
        var nominal = Nominal(unit);
        var given = GivenCommitment.Holds(unit) ? new GivenCommitment(unit, s) : null;
        double Ramp(Snapshot at, double mwPerHour) =>
            given?.Ramps(at) == false ? double.NaN : RampShare(unit, mwPerHour * at.Hours);
        var generator = names
            .Of(Generators, unit.Id.Text)
            .With("carrier", network.Carrier(unit.Fuel))
            .With("p_nom", nominal)
            .With("p_min_pu", at => (given?.LeastMw(at) ?? at.Of(at.Data.MinOutput, s)) / nominal)
            .With("p_max_pu", at => (given?.MostMw(at) ?? at.Of(at.Data.MaxOutput, s)) / nominal)
            .With("marginal_cost", at => at.Of(at.Data.MarginalCost, s))
            .With("ramp_limit_up", at => Ramp(at, unit.RampUpMwPerHour))
            .With("ramp_limit_down", at => Ramp(at, unit.RampDownMwPerHour));
        return given is null ? commitment.On(generator, unit, nominal, beginsOn(s)) : generator;
    }

    // A generator has one marginal cost. With steps it stands at a bus of its own, and each step is a link to the node.
    private IEnumerable<Component> Connected(Component generator, Unit unit)
    {
        var node = network.Bus(unit.Node);
        if (unit.CostSteps.IsEmpty)
            return [generator.With("bus", node)];
        var bus = names.Added(Buses, $"{unit.Id.Text} steps");
        var least = Math.Min(0, unit.MinMw);
        double[] knots =
        [
            .. unit
                .CostSteps.Select(step => step.AboveMw)
                .Where(mw => mw > least && mw < unit.MaxMw)
                .Union([least, 0, unit.MaxMw])
                .Order(),
        ];
        Component Step(double from, int k)
        {
            var extra = unit.CostSteps.LastOrDefault(step => step.AboveMw <= from).ExtraCost;
            var buys = from < 0;
            return names
                .Added(Links, $"{unit.Id.Text} step {(k + 1).Digits()}")
                .With("bus0", buys ? node : bus.Name)
                .With("bus1", buys ? bus.Name : node)
                .With("p_nom", knots[k + 1] - from)
                .With("marginal_cost", buys ? -extra : extra);
        }
        return [bus, generator.With("bus", bus.Name), .. knots.SkipLast(1).Select(Step)];
    }

    // PyPSA charges such costs only to generators that it may switch off. Here they are the price of one forced MW.
    private IEnumerable<Component> FixedCosts()
    {
        const string Name = "fixed costs";
        var paying = units
            .Select((unit, s) => new GivenCommitment(unit, s))
            .Where(given => GivenCommitment.Holds(given.Unit) && given.HasCosts)
            .ToList();
        if (paying.Count == 0)
            return [];
        var bus = names.Added(Buses, Name);
        return
        [
            bus,
            network.Load(Name, bus.Name, _ => 1),
            names
                .Added(Generators, Name)
                .With("bus", bus.Name)
                .With("p_nom", 1)
                .With("p_min_pu", 1)
                .With("marginal_cost", at => paying.Sum(given => given.CostPerHour(at))),
        ];
    }
}
