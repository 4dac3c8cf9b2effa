namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>The relaxed day, solved over the schedules of the few units that prices leave undecided.</summary>
internal sealed class ColumnGeneration : IDisposable
{
    public static double RoundUpFrom = Tune.Get("theta", 0.3),
        PinShare = Tune.Get("pin", 0.34);
    public static int DiveRounds = (int)Tune.Get("dives", 12),
        DiveSolves = (int)Tune.Get("divesolves", 4);

    private readonly ClearingProblem problem;
    private readonly Master master;
    private readonly Supply supply;
    private readonly List<UnitColumns> undecided;

    private bool wasFeasible;

    public ColumnGeneration(Workspace work, ImmutableArray<HourDuals> start)
    {
        (problem, master) = (work.Problem, new(work, 0, start));
        supply = new(work, master);
        var prices = HourlyLps.Prices(start).Prices;
        undecided = [.. problem.Committable.Select(s => new UnitColumns(problem, master, s, prices))];
        supply.EnterNearest((int)Tune.Get("cgseeds", 10));
        master.Model.Offset += problem.StartCosts(
            problem.CanRun,
            Indices(problem.Units.Length).Where(s => !problem.IsDecided[s])
        );
        if (Tune.Get("nudge", 0.05) is > 0 and var nudge)
            foreach (var nudged in new[] { prices.Map(price => price + nudge), prices.Map(price => price - nudge) })
            foreach (var unit in undecided)
            {
                var added = 0;
                unit.Respond(nudged.Of(unit.Location), [], ref added);
            }
    }

    /// <summary>The best Lagrangian bound so far. It holds for any schedule, whether or not the LP is solved.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    public ImmutableArray<HourDuals> Duals => master.AllDuals;

    /// <summary>Solves the relaxation to optimality, unless told that the bound is enough. Tells which.</summary>
    public bool Solve(Func<bool> isEnough) =>
        master.Converge(
            () =>
            {
                var priced = HourlyLps.Prices(Duals);
                var (added, profits) = Respond(priced.Prices);
                Bound = Math.Max(
                    Bound,
                    Payments(priced.Prices) - profits - UncommittedProfits(priced.Prices) - priced.BestRent
                );
                return added;
            },
            feasible =>
            {
                wasFeasible = feasible || Tune.Get("infeas", 0) > 0;
                return isEnough();
            }
        );

    /// <summary>Whether the LP's cost and the bound agree to this share.</summary>
    public bool IsWithin(double gap) => Math.Abs(Gap.Of(master.Solution.Objective, Bound)) <= gap && wasFeasible;

    /// <summary>The duals of the solved LP with its optimum, or nothing if that has to dump energy.</summary>
    public Priced? HullPrices() =>
        Relaxed() is { } relaxed ? HourlyLps.Prices(Duals) with { Relaxed = relaxed, Search = Searches.Fast } : null;

    private RelaxedSchedule? Relaxed()
    {
        HourDispatch[] hours = [.. master.Hours.Select(supply.Read)];
        if (hours.Any(hour => hour.Dumped > 1e-6))
            return null;
        var mixes = undecided.ToDictionary(unit => unit.Unit, unit => (On: unit.On(), Output: unit.Output()));
        return new(
            Hourly.Create(problem.Units.Length, problem.Hours, (s, t) =>
                mixes.TryGetValue(s, out var mix) ? mix.On[t] : 1
            ),
            Hourly.Create(problem.Units.Length, problem.Hours, (s, t) =>
                mixes.TryGetValue(s, out var mix) ? mix.Output[t] : hours[t].Output[s]
            ),
            Hourly.FromHours([.. hours.Select(hour => hour.Unserved)]),
            Hourly.FromHours([.. hours.Select(hour => hour.Flows)])
        );
    }

    /// <summary>Pins the largest fractional units, lets the others respond, and repeats. It uses the LP up.</summary>
    public Hourly<bool> Dive(Func<bool> mustStop)
    {
        var pinned = new Dictionary<int, bool[]>();
        for (var round = 0; round < DiveRounds && !mustStop(); round++)
        {
            var fractional = undecided
                .Where(unit => unit.IsFractional())
                .OrderByDescending(unit => problem.Units[unit.Unit].MaxMw)
                .ToList();
            if (Tune.Get("log", 0) > 1)
                Tune.Log($"dive {round} obj {master.Solution.Objective:F0} fractional {fractional.Count}");
            if (fractional.Count == 0)
                break;
            foreach (var unit in fractional.Take((int)Math.Ceiling(PinShare * fractional.Count)))
            {
                var on = pinned[unit.Unit] = unit.Rounded(RoundUpFrom);
                unit.Withdraw();
                undecided.Remove(unit);
                foreach (var t in master.Hours)
                    supply.Commit(unit.Unit, t, on[t]);
                master.Model.Offset += Commitment.StartCosts(problem.Units[unit.Unit], on);
            }
            var solves = 0;
            master.Converge(
                () => Respond(HourlyLps.Prices(Duals).Prices).Added,
                feasible => (++solves >= DiveSolves && feasible) || mustStop()
            );
        }
        // Nothing responds to the last rounding, so it goes up: too much capacity costs less than too little.
        foreach (var unit in undecided)
            pinned[unit.Unit] = unit.Rounded(Tune.Get("last", 1e-3));
        return Hourly.Create(problem.Units.Length, problem.Hours, (s, t) =>
            pinned.TryGetValue(s, out var on) ? on[t] : problem.CanRun[s, t]
        );
    }

    public void Dispose() => master.Dispose();

    private (int Added, double Profits) Respond(Hourly<double> prices)
    {
        var (added, profits) = (supply.EnterAttractive(), 0.0);
        foreach (var unit in undecided)
            profits += unit.Respond(prices.Of(unit.Location), master.Solution.Values, ref added);
        return (added, profits);
    }

    // Demand pays the price, but for what it would rather shed.
    private double Payments(Hourly<double> prices)
    {
        var sum = 0.0;
        foreach (var (i, price) in prices.Values.Index())
            sum +=
                price * problem.Demand.Values[i]
                - Math.Max(0, price - problem.ValueOfLostLoad) * problem.Sheddable.Values[i];
        return sum;
    }

    private double UncommittedProfits(Hourly<double> prices)
    {
        var (output, on, sum) = (new double[problem.Hours], new bool[problem.Hours], 0.0);
        for (var s = 0; s < problem.Units.Length; s++)
            if (!problem.IsDecided[s])
                sum += problem.BestResponse(s, prices.Of(problem.LocationOf(s)), output, on);
        return sum;
    }
}
