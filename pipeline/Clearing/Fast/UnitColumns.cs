using System.Numerics;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// A committable unit in the master LP: a reference schedule, and detours from it as columns. A detour leaves the
/// reference and rejoins it where both are free to switch, so detours that do not overlap combine at will. Short
/// columns keep the LP sparse, and need far fewer rounds than whole-day schedules.
/// </summary>
internal sealed class UnitColumns
{
    public const double AnyShare = 1e-3;

    private const double Attractive = 1e-6,
        Whole = 1e-6;

    // A detour claims hours on two tracks: the low bits for commitment, and from this bit on for output.
    private const int OutputTrack = 32;

    private readonly ClearingProblem problem;
    private readonly Master master;
    private readonly double[] output;
    private readonly bool[] on;
    private readonly double cost;
    private readonly Bounds[] content;
    private readonly List<Detour> detours = [];
    private readonly List<(ulong Claim, int Row)> conflicts = [];

    public UnitColumns(ClearingProblem problem, Master master, int unit, ByPeriod<double> prices)
    {
        (this.problem, this.master, Unit, Location) = (problem, master, unit, problem.LocationOf(unit));
        (output, on) = (new double[problem.Hours], new bool[problem.Hours]);
        problem.BestResponse(unit, prices.Of(Location), output, on);
        cost = problem.Cost(unit, output, on);
        content = Commitment.StartCosts(problem.Units[unit], on) > 0 ? [] : new Bounds[problem.Hours];
        for (var t = 0; t < content.Length; t++)
            content[t] = PricesThatKeep(t);
        CountReference(+1);
    }

    public int Unit { get; }

    public int Location { get; }

    /// <summary>Adds what is missing of the unit's best schedule at these prices, and gives its gain over the reference.</summary>
    /// <param name="mix">The LP's solution. Nothing is added if that is as good, but for a negligible sum.</param>
    public double Respond(ReadOnlySpan<double> prices, ImmutableArray<double> mix, double negligible, ref int added)
    {
        if (IsContent(prices))
            return 0;
        Span<double> bestOutput = stackalloc double[problem.Hours];
        Span<bool> bestOn = stackalloc bool[problem.Hours];
        var profit = problem.BestResponse(Unit, prices, bestOutput, bestOn);
        var (gain, earned) = (profit - (Vectors.Dot(prices, output) - cost), 0.0);
        foreach (var detour in detours)
            if (detour.Column < mix.Length && mix[detour.Column] > 0)
                earned += mix[detour.Column] * detour.Profit(prices);
        if (gain > earned + negligible + Attractive + 1e-12 * Math.Abs(profit))
            added += AddDetours(bestOutput, bestOn);
        return gain;
    }

    /// <summary>What being fully on in its fractional hours would cost, with output as it is.</summary>
    public double RoundingLoss(ReadOnlySpan<double> prices)
    {
        var (unit, share, rounded, loss) = (problem.Units[Unit], On(), Rounded(AnyShare), 0.0);
        for (var t = 0; t < share.Length; t++)
            if (rounded[t])
                loss +=
                    (1 - share[t])
                    * (
                        Math.Abs(unit.NoLoadCost)
                        + unit.MinMw * Math.Max(1, unit.MarginalCost - prices[t])
                        + Commitment.StartCost(unit, rounded, t)
                    );
        return loss;
    }

    public double[] On()
    {
        var share = Array.ConvertAll(on, isOn => isOn ? 1.0 : 0);
        foreach (var (detour, weight) in Taken())
            for (var t = 0; t < share.Length; t++)
                if ((detour.Switched >> t & 1) != 0)
                    share[t] += on[t] ? -weight : weight;
        return share;
    }

    public double[] Output()
    {
        var mix = output.ToArray();
        foreach (var (detour, weight) in Taken())
        foreach (var (t, mw) in detour.Change)
            mix[t] += weight * mw;
        return mix;
    }

    public bool IsFractional() => detours.Count > 0 && On().Any(u => u is > Whole and < 1 - Whole);

    /// <summary>The allowed pattern nearest to the mix, where a share above the threshold counts as on.</summary>
    public bool[] Rounded(double threshold)
    {
        if (detours.Count == 0)
            return on;
        var rounded = new bool[problem.Hours];
        Commitment.Best(
            problem.Units[Unit] with
            {
                StartCost = 0,
            },
            [.. On().Select((u, t) => problem.CanRun[Unit, t] ? u - threshold : double.NegativeInfinity)],
            rounded
        );
        return rounded;
    }

    /// <summary>Takes the unit out of the LP.</summary>
    public void Withdraw()
    {
        CountReference(-1);
        foreach (var detour in detours)
            master.Model.SetColumnBounds(detour.Column, Bounds.Exactly(0));
    }

    // Most units are far from the margin. While each hour's choice is the best by itself, so is the day.
    private bool IsContent(ReadOnlySpan<double> prices)
    {
        for (var t = 0; t < content.Length; t++)
            if (prices[t] < content[t].Lower || prices[t] > content[t].Upper)
                return false;
        return content.Length > 0;
    }

    private Bounds PricesThatKeep(int t)
    {
        var (lower, upper, now) = (
            double.NegativeInfinity,
            double.PositiveInfinity,
            problem.Cost(Unit, t, output[t], on[t])
        );
        if (!problem.CanRun[Unit, t])
            return Bounds.Free;
        var least = problem.Units[Unit].MinMw;
        foreach (
            var (mw, isOn) in (ReadOnlySpan<(double, bool)>)
                [
                    (0, false),
                    (least, true),
                    (least + problem.Blocks(Unit, t).Low.Width, true),
                    (problem.Day.MaxOutput[Unit, t], true),
                ]
        )
        {
            var (more, dearer) = (mw - output[t], problem.Cost(Unit, t, mw, isOn) - now);
            if (more > Whole)
                upper = Math.Min(upper, dearer / more);
            else if (more < -Whole)
                lower = Math.Max(lower, dearer / more);
            else if (dearer < -Attractive)
                lower = double.PositiveInfinity;
        }
        return new(lower, upper);
    }

    private IEnumerable<(Detour Detour, double Weight)> Taken()
    {
        var values = master.Solution.Values;
        return detours
            .Where(detour => detour.Column < values.Length && values[detour.Column] > 0)
            .Select(detour => (detour, values[detour.Column]));
    }

    private void CountReference(int sign)
    {
        for (var t = 0; t < problem.Hours; t++)
            master.Rows(t).Inject(Location, sign * output[t]);
        master.Model.Offset += sign * cost;
    }

    private int AddDetours(ReadOnlySpan<double> otherOutput, ReadOnlySpan<bool> otherOn)
    {
        var (unit, before) = (problem.Units[Unit], detours.Count);
        var locked = Commitment.Locked(unit, on) | Commitment.Locked(unit, otherOn);
        // Without rules that link hours, the state before an hour does not matter.
        var linked = Commitment.LinksHours(unit);
        for (var (t, first, switched) = (0, 0, 0u); t < problem.Hours; t++)
        {
            if (otherOn[t] != on[t])
                switched |= 1u << t;
            else if (otherOutput[t] != output[t])
                Add(1UL << (OutputTrack + t), 0, 1u << t, otherOutput, otherOn);
            if (t + 1 < problem.Hours && linked && (otherOn[t] != on[t] || (locked >> (t + 1) & 1) != 0))
                continue;
            if (switched != 0)
                Add(
                    ((2UL << t) - (1UL << first)) | (ulong)switched << OutputTrack,
                    switched,
                    switched,
                    otherOutput,
                    otherOn
                );
            (first, switched) = (t + 1, 0);
        }
        return detours.Count - before;
    }

    private void Add(
        ulong claims,
        uint switched,
        uint changed,
        ReadOnlySpan<double> otherOutput,
        ReadOnlySpan<bool> otherOn
    )
    {
        var (change, extra) = (new Entry[BitOperations.PopCount(changed)], 0.0);
        Span<bool> pattern = stackalloc bool[problem.Hours];
        on.CopyTo(pattern);
        for (var (t, i) = (0, 0); t < problem.Hours; t++)
        {
            if ((changed >> t & 1) == 0)
                continue;
            (change[i++], pattern[t]) = (new(t, otherOutput[t] - output[t]), otherOn[t]);
            extra += problem.Cost(Unit, t, otherOutput[t], otherOn[t]) - problem.Cost(Unit, t, output[t], on[t]);
        }
        if (detours.Exists(known => known.Switched == switched && known.Change.AsSpan().SequenceEqual(change)))
            return;
        extra += Commitment.StartCosts(problem.Units[Unit], pattern) - Commitment.StartCosts(problem.Units[Unit], on);
        Entry[] clashes =
        [
            .. conflicts
                .Where(conflict => (conflict.Claim & claims) != 0)
                .Select(conflict => new Entry(conflict.Row, 1)),
        ];
        detours.Add(
            new(master.AddColumn(extra, new(0, 1), Location, change, clashes), claims, switched, change, extra)
        );

        // Intervals that overlap all hold the first hour of one of them, so rows for those hours are enough.
        foreach (var claim in detours.Select(detour => 1UL << BitOperations.TrailingZeroCount(detour.Claims)))
            if (
                (claim & claims) != 0
                && !conflicts.Exists(conflict => conflict.Claim == claim)
                && detours.FindAll(detour => (detour.Claims & claim) != 0) is [_, _, ..] rivals
            )
                conflicts.Add(
                    (
                        claim,
                        master.Model.AddRow(Bounds.AtMost(1), [.. rivals.Select(rival => new Entry(rival.Column, 1))])
                    )
                );
    }

    private sealed record Detour(int Column, ulong Claims, uint Switched, Entry[] Change, double Cost)
    {
        public double Profit(ReadOnlySpan<double> prices)
        {
            var profit = -Cost;
            foreach (var (t, mw) in Change)
                profit += prices[t] * mw;
            return profit;
        }
    }
}
