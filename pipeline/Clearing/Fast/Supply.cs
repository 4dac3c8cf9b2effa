using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// The continuous choices of a <see cref="Master"/>, as steps of one price. A step stays outside the LP, empty or
/// full, until the price at its location crosses its own.
/// </summary>
internal sealed class Supply : IDisposable
{
    private const double NegligibleReducedCost = 1e-7;
    private const int Shedding = -1,
        Imbalance = -2,
        Withdrawn = -3,
        Outside = -1;

    // A problem builds thousands of these lists, and each collection that they would cause stops every job.
    private static readonly ConcurrentBag<List<Step>> Spare = [];

    private readonly ClearingProblem problem;
    private readonly Master master;
    private Period[] periods;

    /// <summary>Starts with unserved energy, and with what may be dumped or lacking.</summary>
    public Supply(Workspace work, Master master)
    {
        problem = work.Problem;
        this.master = master;
        var units = problem.Units.Length;
        periods =
        [
            .. master.Periods.Select(_ => new Period(
                Spare.TryTake(out var spare) ? spare : new(units + problem.Topology.Locations),
                new double[units],
                work.LinksPeriods ? new int[units] : null
            )),
        ];
        foreach (var t in master.Periods)
            for (var z = 0; z < problem.Topology.Locations; z++)
            {
                var shedding = new Block(problem.Unserved.Price(t), problem.Unserved.Sheddable[z, t]);
                var shed = AddStep(t, Shedding, z, shedding);
                Hold(t, z, shed, shed * shedding.Price);
                if (work.MostDumped(z, t) is > 0 and var surplus)
                    In(t).Steps.Add(new(Imbalance, z, -work.ImbalanceCost, surplus, IsFull: true));
                if (work.MostLacking(z, t) is > 0 and var lack)
                    In(t).Steps.Add(new(Imbalance, z, work.ImbalanceCost, lack, IsFull: false));
            }
    }

    /// <summary>Called with the unit (negative for none) and the column of each step that joins the LP.</summary>
    public Action<int, int>? OnEntered { get; set; }

    /// <summary>A unit's output while none of its steps moves.</summary>
    public double Level(int s, int t) => In(t).Levels[s];

    public void Add(int s, int t, in Offer offer)
    {
        var period = In(t);
        var z = problem.LocationOf(s);
        var level = offer.LeastMw;
        var cost = offer.Cost;
        period.FirstStep?[s] = period.Steps.Count;
        for (var i = 0; i < offer.Blocks; i++)
        {
            var block = offer[i];
            var taken = AddStep(t, s, z, block);
            level += taken;
            cost += taken * block.Price;
        }
        period.Levels[s] = level;
        Hold(t, z, level, cost);
    }

    /// <summary>Takes back what a unit offered in a period, given whether it was on.</summary>
    public void Withdraw(int s, int t, bool wasOn)
    {
        Hold(t, problem.LocationOf(s), -Level(s, t), -problem.Units[s].Curves[t].Cost(Level(s, t), wasOn));
        In(t).Levels[s] = 0;
        foreach (ref var step in StepsOf(s, t))
            Remove(ref step);
    }

    /// <summary>The columns of all a unit's steps in a period. Those that were outside the LP join it.</summary>
    public int[] ColumnsOf(int s, int t)
    {
        var steps = StepsOf(s, t);
        var columns = new int[steps.Length];
        for (var i = 0; i < steps.Length; i++)
        {
            if (steps[i].Column == Outside)
                Enter(ref steps[i], t);
            columns[i] = steps[i].Column;
        }
        return columns;
    }

    /// <summary>How far a solution moves a unit from its level.</summary>
    public double Moved(int s, int t, Solution solution)
    {
        var mw = 0.0;
        foreach (var step in StepsOf(s, t))
            mw += step.Moved(solution.Values);
        return mw;
    }

    /// <summary>Brings in the steps with a negative reduced cost, and tells what all steps would gain by moving.</summary>
    public (int Added, double Gain) Price()
    {
        var added = 0;
        var gain = 0.0;
        foreach (var t in master.Periods)
        {
            var prices = master.Prices(t);
            foreach (ref var step in CollectionsMarshal.AsSpan(In(t).Steps))
            {
                var reducedCost = step.ReducedCost(prices);
                if (reducedCost >= 0 || step.Owner == Withdrawn)
                    continue;
                gain -= reducedCost * step.Width;
                if (step.Column != Outside || reducedCost >= -NegligibleReducedCost)
                    continue;
                Enter(ref step, t);
                added++;
            }
        }
        return (added, gain);
    }

    /// <summary>Brings in so many of each period's steps, those nearest to the price first.</summary>
    public void EnterNearest(int count)
    {
        var nearest = new PriorityQueue<int, double>();
        foreach (var t in master.Periods)
        {
            var all = CollectionsMarshal.AsSpan(In(t).Steps);
            var prices = master.Prices(t);
            for (var i = 0; i < all.Length; i++)
            {
                if (all[i].Column != Outside || all[i].Owner == Withdrawn)
                    continue;
                if (nearest.Count < count)
                    nearest.Enqueue(i, -all[i].ReducedCost(prices));
                else
                    nearest.EnqueueDequeue(i, -all[i].ReducedCost(prices));
            }
            while (nearest.TryDequeue(out var i, out _))
                Enter(ref all[i], t);
        }
    }

    /// <summary>Lets nothing be dumped or lacking, so that their cost no longer bounds prices.</summary>
    public void ForbidImbalance()
    {
        foreach (var period in periods)
        foreach (ref var step in CollectionsMarshal.AsSpan(period.Steps))
            if (step.Owner == Imbalance)
                Remove(ref step);
    }

    /// <summary>The period's solution, as far as it is settled here.</summary>
    public PeriodDispatch Read(int t)
    {
        var values = master.Solution.Values;
        var output = In(t).Levels.ToArray();
        var unserved = new double[problem.Topology.Locations];
        var surplus = new double[problem.Topology.Locations];
        var cost = In(t).HeldCost + master.Rows(t).TransferCosts(master.Solution);
        foreach (ref var step in CollectionsMarshal.AsSpan(In(t).Steps))
        {
            var moved = step.Moved(values);
            cost += step.Price * moved;
            if (step.Owner >= 0)
                output[step.Owner] += moved;
            else if (step.Owner == Shedding)
                unserved[step.Location] = moved + (step.IsFull ? step.Width : 0);
            else
                surplus[step.Location] -= moved;
        }
        return new(output, unserved, master.Rows(t).States(master.Solution), surplus, cost, master.Duals(t));
    }

    public void Dispose()
    {
        foreach (var period in periods)
        {
            period.Steps.Clear();
            Spare.Add(period.Steps);
        }
        periods = [];
    }

    private Period In(int t) => periods[t - master.FirstPeriod];

    private Span<Step> StepsOf(int s, int t)
    {
        var first = In(t).FirstStep?[s]
            ?? throw new InvalidOperationException("Steps are only found again where periods are linked.");
        var rest = CollectionsMarshal.AsSpan(In(t).Steps)[first..];
        var count = 0;
        while (count < rest.Length && rest[count].Owner == s)
            count++;
        return rest[..count];
    }

    private void Hold(int t, int location, double mw, double cost)
    {
        master.Rows(t).Inject(location, mw);
        master.Model.Offset += cost;
        In(t).HeldCost += cost;
    }

    private double AddStep(int t, int owner, int location, Block block)
    {
        if (block.Width <= 0)
            return 0;
        var isFull = master.Prices(t)[location] > block.Price;
        In(t).Steps.Add(new(owner, location, block.Price, block.Width, isFull));
        return isFull ? block.Width : 0;
    }

    private void Enter(ref Step step, int t)
    {
        step.Column = master.AddColumn(step.Price, step.Range, step.Location, t);
        OnEntered?.Invoke(step.Owner, step.Column);
    }

    private void Remove(ref Step step)
    {
        if (step.Column != Outside)
            master.Model.SetColumnBounds(step.Column, Bounds.Exactly(0));
        step = new(Withdrawn, step.Location, 0, 0, IsFull: false);
    }

    /// <param name="FirstStep">Where each unit's steps begin.</param>
    private sealed record Period(List<Step> Steps, double[] Levels, int[]? FirstStep)
    {
        /// <summary>The cost while no step moves.</summary>
        public double HeldCost { get; set; }
    }

    private record struct Step(int Owner, int Location, double Price, double Width, bool IsFull)
    {
        public int Column { get; set; } = Outside;

        public readonly Bounds Range => IsFull ? new(-Width, 0) : new(0, Width);

        /// <summary>How far the price may move before this step wants to.</summary>
        public readonly double ReducedCost(double[] prices) =>
            IsFull ? prices[Location] - Price : Price - prices[Location];

        public readonly double Moved(ImmutableArray<double> values) =>
            Column == Outside || Column >= values.Length ? 0 : Math.Clamp(values[Column], Range.Lower, Range.Upper);
    }
}
