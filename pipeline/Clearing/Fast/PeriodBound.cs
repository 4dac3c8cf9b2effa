using GridClear.Pipeline.Clearing.Networks;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>A bound above the relaxation's. Each period of the <see cref="Decoupled"/> problem is solved as a MILP of its own.</summary>
internal sealed class PeriodBound
{
    private const int Nodes = 200;

    private readonly Workspace work;
    private readonly ImmutableArray<PeriodDuals> hull;
    private readonly double constant;
    private readonly double[] least;

    public PeriodBound(Workspace whole, ImmutableArray<PeriodDuals> hull)
    {
        var decoupled = Decoupled.At(whole, PeriodDuals.PricesOf(hull));
        work = whole.For(decoupled.Problem);
        this.hull = hull;
        constant = decoupled.Constant;
        least = [.. hull.Select(Relaxed)];
    }

    public double Value => constant + least.Sum();

    /// <summary>The part of an incumbent's gap that lies in this period.</summary>
    public double Slack(Incumbent incumbent, int t)
    {
        var problem = work.Problem;
        var period = incumbent.Periods[t];
        double Cost(int s) =>
            s < period.Output.Length
                ? problem.Units[s].Curves[t].Cost(period.Output[s], incumbent.On[s, t])
                : problem.Units[s].Curves[t].Cost(period.Storage[s - period.Output.Length].OutputMw);
        var imbalance = work.ImbalanceCost * period.Surplus.Sum(Math.Abs);
        return Indices(problem.Units.Length).Sum(Cost)
            + problem.Unserved.Price(t) * period.Unserved.Sum()
            + imbalance
            - least[t];
    }

    /// <returns>The choices that the period by itself would rather make otherwise than the incumbent.</returns>
    public IEnumerable<Choice> Raise(ByPeriod<bool> incumbent, int t, double negligible)
    {
        var problem = work.Problem;
        List<Choice> choices =
        [
            .. problem.FreeUnits.Where(s => problem.Units[s].CanRun[t]).Select(s => new Choice(s, t)),
        ];
        if (choices.Count == 0)
            return [];
        var storagesOn = Enumerable.Repeat(true, (problem.Units.Length - incumbent.Items) * problem.Periods);
        var start = incumbent with { Values = incumbent.Values.AddRange(storagesOn) };
        using var period = Neighbourhood.OfPeriod(work, start, choices, hull[t]);
        var (on, proven) = period.Prove(
            new()
            {
                Strategy = Strategy.LightBranching,
                AbsoluteGap = negligible,
                NodeLimit = Nodes,
            }
        );
        least[t] = Math.Max(least[t], proven);
        return choices.Where(choice => on[choice.Unit, t] != start[choice.Unit, t]);
    }

    // A period's Lagrangian bound, which stands until its MILP is solved.
    private double Relaxed(PeriodDuals duals, int t)
    {
        var problem = work.Problem;
        double Least(int s)
        {
            var unit = problem.Units[s];
            var gain = unit.Gain(t, duals.Prices[problem.LocationOf(s)]);
            return unit.Curves[t].OffCost - (unit.IsFree || !unit.CanRun[t] ? Math.Max(0, gain) : gain);
        }
        return duals.ValueOfDemand(problem, t) + Indices(problem.Units.Length).Sum(Least);
    }
}
