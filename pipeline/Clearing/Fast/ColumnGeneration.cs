using GridClear.Pipeline.Clearing.Interior;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>The relaxed day, solved over the schedules of the few units that prices leave undecided.</summary>
internal sealed class ColumnGeneration : IDisposable
{
    private const int Seeds = 10,
        DiveRounds = 12,
        SolvesPerDiveRound = 2,
        Raises = 2;
    private const double Nudge = 0.05,
        WideNudge = 0.1,
        WideBox = 10,
        PinShare = 0.34,
        RoundUpFrom = 0.3;

    // A round of the dive only has to point the way, so it may leave rows unmet by this much.
    private const double DiveSlackMw = 20;

    private readonly ClearingProblem problem;
    private readonly Master master;
    private readonly Supply supply;
    private readonly List<UnitColumns> undecided;

    public ColumnGeneration(Workspace work, ImmutableArray<HourDuals> start)
    {
        var isCongested = work.IsCongested(start);
        if (isCongested)
            start = Sweeps.Raised(work, start, Raises);
        (problem, master) = (work.Problem, new(work, 0, start, isCongested ? WideBox : 1, isCongested));
        var size = isCongested ? WideNudge : Nudge;
        supply = new(work, master);
        supply.EnterNearest(isCongested ? Approach.Seeds(start) : Seeds);
        master.Model.Offset += problem.StartCosts(
            problem.CanRun,
            Indices(problem.Units.Length).Where(s => !problem.IsDecided[s])
        );
        var prices = HourlyLps.Prices(start).Prices;
        undecided = [.. problem.Committable.Select(s => new UnitColumns(problem, master, s, prices))];
        // Units that set these prices are indifferent at them, so a nudge either way brings in their other choice.
        foreach (var nudge in new[] { size, -size })
            Respond(prices.Map(price => price + nudge), [], negligible: 0);
    }

    /// <summary>The best Lagrangian bound so far. It holds for any schedule, whether or not the LP is solved.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    public ImmutableArray<HourDuals> Duals => master.AllDuals;

    /// <summary>Solves the relaxation to optimality, or until the bound and the LP's cost agree to a share. Tells which.</summary>
    public bool Solve(double enough, Func<bool> mustStop) =>
        Approach.Run(master, negligible => RespondAndBound(negligible), mustStop)
        && master.Converge(
            () => RespondAndBound(negligible: 0),
            isFeasible => mustStop() || (isFeasible && Gap.Of(master.Solution.Objective, Bound) < enough)
        );

    /// <summary>The duals of the solved LP with its optimum, or nothing if that has to dump energy.</summary>
    public Priced? HullPrices()
    {
        HourDispatch[] hours = [.. master.Hours.Select(supply.Read)];
        if (hours.Any(hour => hour.Dumped > 1e-6))
            return null;
        var (on, output) = (
            problem.CanRun.Values.Select(can => can ? 1.0 : 0).ToArray(),
            ByPeriod.FromPeriods([.. hours.Select(hour => hour.Output)]).Values.ToArray()
        );
        foreach (var unit in undecided)
        {
            unit.On().CopyTo(on, unit.Unit * problem.Hours);
            unit.Output().CopyTo(output, unit.Unit * problem.Hours);
        }
        var relaxed = new RelaxedSchedule(
            new(problem.Hours, on.Frozen()),
            new(problem.Hours, output.Frozen()),
            ByPeriod.FromPeriods([.. hours.Select(hour => hour.Unserved)]),
            ByPeriod.FromPeriods([.. hours.Select(hour => hour.Flows)])
        );
        return HourlyLps.Prices(Duals) with { Relaxed = relaxed, Search = Searches.Fast };
    }

    /// <summary>Pins the largest fractional units, lets the others respond, and repeats. It uses the LP up.</summary>
    /// <param name="negligible">The dive ends once rounding all the rest up would cost less than this.</param>
    public ByPeriod<bool> Dive(double negligible, Func<bool> mustStop)
    {
        var on = problem.CanRun.Values.ToArray();
        for (var round = 0; round < DiveRounds && !mustStop(); round++)
        {
            var fractional = undecided
                .Where(unit => unit.IsFractional())
                .OrderByDescending(unit => problem.Units[unit.Unit].MaxMw)
                .ToList();
            var prices = HourlyLps.Prices(Duals).Prices;
            var loss = fractional.Sum(unit => unit.RoundingLoss(prices.Of(unit.Location)));
            if (fractional.Count == 0 || loss < negligible)
                break;
            foreach (var unit in fractional.Take((int)Math.Ceiling(PinShare * fractional.Count)))
            {
                var pattern = unit.Rounded(RoundUpFrom);
                pattern.CopyTo(on, unit.Unit * problem.Hours);
                unit.Withdraw();
                undecided.Remove(unit);
                foreach (var t in master.Hours)
                    supply.Commit(unit.Unit, t, pattern[t]);
                master.Model.Offset += Commitment.StartCosts(problem.Units[unit.Unit], pattern);
            }
            var solves = 0;
            master.Converge(
                () => Respond(negligible: 0).Added,
                isFeasible => (++solves >= SolvesPerDiveRound && isFeasible) || mustStop(),
                slack: DiveSlackMw
            );
        }
        // Nothing responds to the last rounding, so it goes up: too much capacity costs less than too little.
        foreach (var unit in undecided)
            unit.Rounded(UnitColumns.AnyShare).CopyTo(on, unit.Unit * problem.Hours);
        return new(problem.Hours, on.Frozen());
    }

    public void Dispose()
    {
        supply.Dispose();
        master.Dispose();
    }

    private int RespondAndBound(double negligible)
    {
        var (added, gain) = Respond(negligible);
        Bound = Math.Max(Bound, master.ReferenceValue() - gain);
        return added;
    }

    /// <summary>How many columns the LP's prices attract, and what all supply would gain at them over its reference.</summary>
    private (int Added, double Gain) Respond(double negligible)
    {
        var (steps, units) = (
            supply.Respond(),
            Respond(HourlyLps.Prices(Duals).Prices, master.Solution.Values, negligible)
        );
        return (steps.Added + units.Added, steps.Gain + units.Gain);
    }

    private (int Added, double Gain) Respond(ByPeriod<double> prices, ImmutableArray<double> mix, double negligible)
    {
        var (added, gain) = (0, 0.0);
        foreach (var unit in undecided)
            gain += unit.Respond(prices.Of(unit.Location), mix, negligible, ref added);
        return (added, gain);
    }
}
