using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// A free unit in the master LP: a reference schedule, and partial schedules as columns. Each leaves the reference and
/// rejoins it in the same state, as far as any rule can tell: on or off, the minimum time that is left, and the output
/// where a ramp can bind. So the columns are arcs of a path, and every mix of them is a mix of feasible schedules.
/// Short columns keep the LP sparse, and need far fewer rounds than whole schedules.
/// </summary>
internal sealed class ScheduleColumns
{
    public const double AnyShare = 1e-3,
        Whole = 1e-6;

    private const double NegligibleProfit = 1e-6,
        SameMw = 1e-9,
        NoWeight = 1e-9;

    private readonly Master master;
    private readonly double[] output;
    private readonly bool[] on;
    private readonly double cost;
    private readonly Bounds[] keepingPrices;
    private readonly List<Arc> arcs = [];
    private readonly List<(int Period, int Row)> overlaps = [];

    public ScheduleColumns(ClearingProblem problem, Master master, int index, ByPeriod<double> prices)
    {
        this.master = master;
        Index = index;
        Unit = problem.Units[index];
        Location = problem.LocationOf(index);
        output = new double[problem.Periods];
        on = new bool[problem.Periods];
        if (double.IsNegativeInfinity(Unit.BestResponse(prices.Of(Location), output, on)))
            throw new SolverException($"the unit {Unit.Id} has no schedule");
        cost = Unit.Cost(output, on);
        keepingPrices = Unit.Rules.SwitchCosts(on) > 0 ? [] : [.. Indices(problem.Periods).Select(PricesThatKeep)];
        CountReference(+1);
    }

    public int Index { get; }

    public UnitResource Unit { get; }

    public int Location { get; }

    /// <summary>The pricing subproblem. Adds what is missing of the unit's best schedule, and gives its gain over the reference.</summary>
    /// <param name="mix">The LP's solution. Nothing is added if that is as good, but for a negligible sum.</param>
    public double Price(ReadOnlySpan<double> prices, ImmutableArray<double> mix, double negligible, ref int added)
    {
        if (KeepsReference(prices))
            return 0;
        const int OnStack = 256;
        var bestOutput = on.Length <= OnStack ? stackalloc double[on.Length] : new double[on.Length];
        var bestOn = on.Length <= OnStack ? stackalloc bool[on.Length] : new bool[on.Length];
        var profit = Unit.BestResponse(prices, bestOutput, bestOn);
        var gain = profit - (Vectors.Dot(prices, output) - cost);
        var earned = 0.0;
        foreach (var arc in arcs)
            if (arc.Column < mix.Length && mix[arc.Column] > 0)
                earned += mix[arc.Column] * arc.Profit(prices);
        if (gain > earned + negligible + NegligibleProfit + 1e-12 * Math.Abs(profit))
            added += AddArcs(bestOutput, bestOn);
        return gain;
    }

    /// <summary>What being fully on in its fractional periods would cost, with output as it is.</summary>
    public double RoundingLoss(ReadOnlySpan<double> prices, double threshold)
    {
        var share = On();
        var rounded = Rounded(threshold);
        var loss = 0.0;
        for (var t = 0; t < share.Length; t++)
        {
            if (!rounded[t])
                continue;
            var curve = Unit.Curves[t];
            var price = curve.Segments is [var first, ..] ? first.Price : prices[t];
            var noLoad = curve.LeastCost - curve.OffCost - price * curve.LeastMw;
            loss +=
                (1 - share[t])
                * (
                    Math.Abs(noLoad)
                    + curve.LeastMw * Math.Max(1, price - prices[t])
                    + Unit.Rules.SwitchCost(rounded, t)
                );
        }
        return loss;
    }

    public double[] On()
    {
        var share = Array.ConvertAll(on, isOn => isOn ? 1.0 : 0);
        foreach (var (arc, weight) in Taken())
            for (var t = arc.First; t < arc.End; t++)
                if (arc.On[t - arc.First] != on[t])
                    share[t] += on[t] ? -weight : weight;
        return share;
    }

    /// <summary>The LP's solution as whole schedules, each a path through the arcs and the reference.</summary>
    public IEnumerable<WeightedSchedule> Mixture()
    {
        var left = Taken().ToList();
        var total = 1.0;
        while (left.Count > 0 && total > NoWeight)
        {
            // Taking the earliest arc that fits leaves no period with more weight in arcs than there is left.
            var path = new List<int>();
            foreach (var i in Indices(left.Count).OrderBy(i => left[i].Arc.First))
                if (path.Count == 0 || left[i].Arc.First >= left[path[^1]].Arc.End)
                    path.Add(i);
            var schedule = new WeightedSchedule(
                Index,
                Math.Min(total, path.Min(i => left[i].Weight)),
                [.. on],
                [.. output]
            );
            foreach (var i in path)
            {
                var (arc, weight) = left[i];
                arc.On.CopyTo(schedule.On, arc.First);
                arc.Output.CopyTo(schedule.Output, arc.First);
                left[i] = (arc, weight - schedule.Weight);
            }
            left.RemoveAll(arc => arc.Weight <= NoWeight);
            total -= schedule.Weight;
            yield return schedule;
        }
        if (total > NoWeight)
            yield return new(Index, total, on, output);
    }

    public bool IsFractional(double whole) => arcs.Count > 0 && On().Any(u => u > whole && u < 1 - whole);

    /// <summary>The allowed pattern nearest to the mix, where a share above the threshold counts as on.</summary>
    public bool[] Rounded(double threshold)
    {
        if (arcs.Count == 0)
            return on;
        var rounded = new bool[on.Length];
        var withoutCosts = Unit with { Rules = Unit.Rules with { StartCost = 0, StopCost = 0 } };
        withoutCosts.BestPattern([.. On().Select(share => share - threshold)], rounded);
        return rounded;
    }

    /// <summary>Takes the unit out of the LP.</summary>
    public void Withdraw()
    {
        CountReference(-1);
        foreach (var arc in arcs)
            master.Model.SetColumnBounds(arc.Column, Bounds.Exactly(0));
    }

    // Most units are far from the margin. While each period's choice is the best by itself, so is the whole.
    private bool KeepsReference(ReadOnlySpan<double> prices)
    {
        for (var t = 0; t < keepingPrices.Length; t++)
            if (prices[t] < keepingPrices[t].Lower || prices[t] > keepingPrices[t].Upper)
                return false;
        return keepingPrices.Length > 0;
    }

    private Bounds PricesThatKeep(int t)
    {
        if (!Unit.CanRun[t])
            return Bounds.Free;
        var curve = Unit.Curves[t];
        var now = curve.Cost(output[t], on[t]);
        var prices = Bounds.Free;
        void Beat(double mw, double otherCost)
        {
            var more = mw - output[t];
            var dearer = otherCost - now;
            if (more > Whole)
                prices = prices with { Upper = Math.Min(prices.Upper, dearer / more) };
            else if (more < -Whole)
                prices = prices with { Lower = Math.Max(prices.Lower, dearer / more) };
            else if (dearer < -NegligibleProfit)
                prices = prices with { Lower = double.PositiveInfinity };
        }
        Beat(0, curve.OffCost);
        Beat(curve.LeastMw, curve.LeastCost);
        foreach (var segment in curve.Segments)
            Beat(segment.ToMw, curve.Cost(segment.ToMw));
        return prices;
    }

    private IEnumerable<(Arc Arc, double Weight)> Taken()
    {
        var values = master.Solution.Values;
        return arcs.Where(arc => arc.Column < values.Length && values[arc.Column] > NoWeight)
            .Select(arc => (arc, values[arc.Column]));
    }

    private void CountReference(int sign)
    {
        for (var t = 0; t < output.Length; t++)
            master.Rows(t).Inject(Location, sign * output[t]);
        master.Model.Offset += sign * cost;
    }

    // Cuts another schedule into arcs, wherever it is in the same state as the reference.
    private int AddArcs(ReadOnlySpan<double> otherOutput, ReadOnlySpan<bool> otherOn)
    {
        var before = arcs.Count;
        var freeFrom = Unit.Rules.FirstSwitch;
        var otherFreeFrom = freeFrom;
        var first = 0;
        for (var t = 0; t < on.Length; t++)
        {
            freeFrom = Unit.Rules.FreeFrom(on, t, freeFrom);
            otherFreeFrom = Unit.Rules.FreeFrom(otherOn, t, otherFreeFrom);
            if (t + 1 < on.Length && (freeFrom != otherFreeFrom || !EndsAlike(t, otherOutput, otherOn)))
                continue;
            Add(first, t + 1, otherOutput, otherOn);
            first = t + 1;
        }
        return arcs.Count - before;
    }

    private bool EndsAlike(int t, ReadOnlySpan<double> otherOutput, ReadOnlySpan<bool> otherOn)
    {
        if (otherOn[t] != on[t])
            return !Unit.Rules.LinksPeriods && !Unit.LinksOutput;
        if (on[t] && Unit.Ramps?.CanBind[t + 1] == true)
            return Math.Abs(otherOutput[t] - output[t]) <= SameMw;
        // The limit before a stop belongs to the period in which the stop is decided.
        return !on[t] || double.IsInfinity(Unit.StopMw) || otherOn[t + 1] == on[t + 1];
    }

    private void Add(int first, int end, ReadOnlySpan<double> otherOutput, ReadOnlySpan<bool> otherOn)
    {
        var pattern = otherOn[first..end];
        var profile = otherOutput[first..end];
        if (pattern.SequenceEqual(on.AsSpan(first..end)) && profile.SequenceEqual(output.AsSpan(first..end)))
            return;
        foreach (var known in arcs)
            if (known.First == first && pattern.SequenceEqual(known.On) && profile.SequenceEqual(known.Output))
                return;
        var change = new List<Entry>(end - first);
        var extra = 0.0;
        for (var t = first; t < end; t++)
        {
            if (Math.Abs(otherOutput[t] - output[t]) > SameMw)
                change.Add(new(t, otherOutput[t] - output[t]));
            extra += Unit.Curves[t].Cost(otherOutput[t], otherOn[t]) - Unit.Curves[t].Cost(output[t], on[t]);
            extra += Unit.Rules.SwitchCost(otherOn, t) - Unit.Rules.SwitchCost(on, t);
        }
        Entry[] changed = [.. change];
        Entry[] shared =
        [
            .. overlaps.Where(row => row.Period >= first && row.Period < end).Select(row => new Entry(row.Row, 1)),
        ];
        arcs.Add(
            new(
                master.AddColumn(extra, new(0, 1), Location, changed, shared),
                first,
                [.. pattern],
                [.. profile],
                changed,
                extra
            )
        );

        // Intervals that overlap all hold the first period of one of them, so rows for those periods are enough.
        foreach (var period in arcs.Select(arc => arc.First).Where(period => period >= first && period < end))
            if (
                !overlaps.Exists(row => row.Period == period)
                && arcs.FindAll(arc => arc.First <= period && period < arc.End) is [_, _, ..] rivals
            )
                overlaps.Add(
                    (
                        period,
                        master.Model.AddRow(Bounds.AtMost(1), [.. rivals.Select(rival => new Entry(rival.Column, 1))])
                    )
                );
    }

    /// <param name="Change">From the reference's output, by period.</param>
    private sealed record Arc(int Column, int First, bool[] On, double[] Output, Entry[] Change, double Cost)
    {
        public int End => First + On.Length;

        public double Profit(ReadOnlySpan<double> prices)
        {
            var profit = -Cost;
            foreach (var (t, mw) in Change)
                profit += prices[t] * mw;
            return profit;
        }
    }
}
