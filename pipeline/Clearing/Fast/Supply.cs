using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>One hour's output by unit, unserved energy by location, flows by branch, and what was dumped.</summary>
internal sealed record HourDispatch(
    double[] Output,
    double[] Unserved,
    double[] Flows,
    double[] DumpedAt,
    double Cost,
    HourDuals Duals
)
{
    public double Dumped { get; } = DumpedAt.Sum();
}

/// <summary>
/// The continuous choices of a <see cref="Master"/>, as steps of one price. A step stays outside the LP, empty or
/// full, until the price at its location crosses its own.
/// </summary>
internal sealed class Supply : IDisposable
{
    private const double Attractive = 1e-7;
    private const int Shedding = -1,
        Dumping = -2,
        Outside = -1;

    // A day builds thousands of these lists, and each collection that they would cause stops every job.
    private static readonly ConcurrentBag<List<Step>> Spare = [];

    private readonly ClearingProblem problem;
    private readonly Master master;
    private readonly double[][] levels;
    private List<Step>[] steps;

    /// <summary>Starts with unserved energy, dumping, and the units whose commitment is given.</summary>
    public Supply(Workspace work, Master master)
    {
        (problem, this.master) = (work.Problem, master);
        steps =
        [
            .. master.Hours.Select(_ =>
                Spare.TryTake(out var spare) ? spare : new(problem.Units.Length + problem.Topology.Locations)
            ),
        ];
        levels = [.. master.Hours.Select(_ => new double[problem.Units.Length])];
        foreach (var t in master.Hours)
        {
            for (var z = 0; z < problem.Topology.Locations; z++)
            {
                var shed = AddStep(t, Shedding, z, new(problem.ValueOfLostLoad, problem.Sheddable[z, t]));
                master.Rows(t).Inject(z, shed);
                master.Model.Offset += shed * problem.ValueOfLostLoad;
                if (work.MostDumped(z, t) is > 0 and var surplus)
                    Steps(t).Add(new(Dumping, z, -work.DumpingCost, surplus, IsFull: true));
            }
            for (var s = 0; s < problem.Units.Length; s++)
                if (!problem.IsDecided[s])
                    Commit(s, t, problem.CanRun[s, t]);
        }
    }

    /// <summary>Called with the unit (negative for none) and the column of each step that joins the LP.</summary>
    public Action<int, int>? OnEntered { get; set; }

    /// <summary>A unit's output while none of its steps moves.</summary>
    public double Level(int s, int t) => levels[t - master.FirstHour][s];

    /// <summary>Settles whether a unit is on in an hour.</summary>
    public void Commit(int s, int t, bool on) => Add(s, t, Offer.Settled(problem, s, t, on));

    /// <summary>The LP's objective counts the unit's cost only if its commitment is settled.</summary>
    public void Add(int s, int t, Offer offer)
    {
        var z = problem.LocationOf(s);
        var level =
            offer.Least + AddStep(t, s, z, offer.First) + AddStep(t, s, z, offer.Low) + AddStep(t, s, z, offer.High);
        master.Rows(t).Inject(z, levels[t - master.FirstHour][s] = level);
        if (offer.IsOn is { } on)
            master.Model.Offset += problem.Cost(s, t, level, on);
    }

    public int EnterAttractive() => Respond().Added;

    /// <summary>Brings in the steps that the prices attract, and tells what all steps would gain by moving.</summary>
    public (int Added, double Gain) Respond()
    {
        var (added, gain) = (0, 0.0);
        foreach (var t in master.Hours)
        {
            var prices = master.Prices(t);
            var all = CollectionsMarshal.AsSpan(Steps(t));
            for (var i = 0; i < all.Length; i++)
            {
                var distance = all[i].Distance(prices);
                if (distance >= 0)
                    continue;
                gain -= distance * all[i].Width;
                if (all[i].Column == Outside && distance < -Attractive)
                {
                    Enter(ref all[i], t);
                    added++;
                }
            }
        }
        return (added, gain);
    }

    /// <summary>Brings in so many of each hour's steps, those nearest to the price first.</summary>
    public void EnterNearest(int count)
    {
        var nearest = new PriorityQueue<int, double>();
        foreach (var t in master.Hours)
        {
            var all = CollectionsMarshal.AsSpan(Steps(t));
            var prices = master.Prices(t);
            for (var i = 0; i < all.Length; i++)
            {
                if (all[i].Column != Outside)
                    continue;
                if (nearest.Count < count)
                    nearest.Enqueue(i, -all[i].Distance(prices));
                else
                    nearest.EnqueueDequeue(i, -all[i].Distance(prices));
            }
            while (nearest.TryDequeue(out var i, out _))
                Enter(ref all[i], t);
        }
    }

    /// <summary>Takes dumping out, so that its cost no longer bounds prices from below.</summary>
    public void ForbidDumping()
    {
        foreach (var hour in steps)
        {
            foreach (var step in hour.Where(step => step.Owner == Dumping && step.Column != Outside))
                master.Model.SetColumnBounds(step.Column, Bounds.Exactly(0));
            hour.RemoveAll(step => step.Owner == Dumping);
        }
    }

    /// <summary>The hour's solution, as far as it is settled here.</summary>
    public HourDispatch Read(int t)
    {
        var values = master.Solution.Values;
        var (output, unserved, dumped) = (
            levels[t - master.FirstHour].ToArray(),
            new double[problem.Topology.Locations],
            new double[problem.Topology.Locations]
        );
        foreach (var step in Steps(t))
        {
            var moved =
                step.Column == Outside || step.Column >= values.Length
                    ? 0
                    : Math.Clamp(values[step.Column], step.Range.Lower, step.Range.Upper);
            if (step.Owner == Shedding)
                unserved[step.Location] = moved + (step.IsFull ? step.Width : 0);
            else if (step.Owner == Dumping)
                dumped[step.Location] = -moved;
            else
                output[step.Owner] += moved;
        }
        return new(
            output,
            unserved,
            master.Rows(t).BranchFlows(master.Solution),
            dumped,
            master.Solution.Objective,
            master.AllDuals[t - master.FirstHour]
        );
    }

    public void Dispose()
    {
        foreach (var hour in steps)
        {
            hour.Clear();
            Spare.Add(hour);
        }
        steps = [];
    }

    private List<Step> Steps(int t) => steps[t - master.FirstHour];

    private double AddStep(int t, int owner, int location, Block block)
    {
        if (block.Width <= 0)
            return 0;
        var isFull = master.Prices(t)[location] > block.Price;
        Steps(t).Add(new(owner, location, block.Price, block.Width, isFull));
        return isFull ? block.Width : 0;
    }

    private void Enter(ref Step step, int t)
    {
        step.Column = master.AddColumn(step.Price, step.Range, step.Location, t);
        OnEntered?.Invoke(step.Owner, step.Column);
    }

    private record struct Step(int Owner, int Location, double Price, double Width, bool IsFull)
    {
        public int Column { get; set; } = Outside;

        public readonly Bounds Range => IsFull ? new(-Width, 0) : new(0, Width);

        /// <summary>How far the price may move before this step wants to.</summary>
        public readonly double Distance(double[] prices) =>
            IsFull ? prices[Location] - Price : Price - prices[Location];
    }
}
