namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>A committable unit in the master LP: a reference schedule, and other whole-day schedules as deviations from it.</summary>
internal sealed class UnitColumns
{
    private const double Attractive = 1e-6,
        Whole = 1e-6;

    private readonly ClearingProblem problem;
    private readonly Master master;
    private readonly Option reference;
    private readonly List<Option> options = [];
    private int? mixRow;

    public UnitColumns(ClearingProblem problem, Master master, int unit, Hourly<double> prices)
    {
        (this.problem, this.master, Unit, Location) = (problem, master, unit, problem.LocationOf(unit));
        var (output, on) = (new double[problem.Hours], new bool[problem.Hours]);
        problem.BestResponse(unit, prices.Of(Location), output, on);
        reference = new(-1, output, on, problem.Cost(unit, output, on));
        CountReference(+1);
    }

    public int Unit { get; }

    public int Location { get; }

    /// <summary>Adds the unit's best schedule if it beats all that are there. Gives its profit.</summary>
    public double Respond(Hourly<double> allPrices, ref int added)
    {
        var prices = allPrices.Of(Location);
        Span<double> output = stackalloc double[problem.Hours];
        Span<bool> on = stackalloc bool[problem.Hours];
        var best = problem.BestResponse(Unit, prices, output, on);
        var known = reference.Profit(prices);
        foreach (var option in options)
            known = Math.Max(known, option.Profit(prices));
        if (best > known + Attractive + 1e-12 * Math.Abs(known))
        {
            Add(output.ToArray(), on.ToArray());
            added++;
        }
        return best;
    }

    public double[] On() => Mix((option, t) => option.On[t] ? 1 : 0);

    public double[] Output() => Mix((option, t) => option.Output[t]);

    public bool IsFractional() => options.Count > 0 && On().Any(u => u is > Whole and < 1 - Whole);

    /// <summary>The allowed pattern nearest to the mix, where a share above the threshold counts as on.</summary>
    public bool[] Rounded(double threshold)
    {
        var (share, on) = (On(), new bool[problem.Hours]);
        Commitment.Best(
            problem.Units[Unit],
            [.. share.Select((u, t) => problem.CanRun[Unit, t] ? u - threshold : double.NegativeInfinity)],
            on
        );
        return on;
    }

    /// <summary>Takes the unit out of the LP.</summary>
    public void Withdraw()
    {
        CountReference(-1);
        foreach (var option in options)
            master.Model.SetColumnBounds(option.Column, Bounds.Exactly(0));
    }

    private void CountReference(int sign)
    {
        for (var t = 0; t < problem.Hours; t++)
            master.Rows(t).Inject(Location, sign * reference.Output[t]);
        master.Model.Offset += sign * reference.Cost;
    }

    private void Add(double[] output, bool[] on)
    {
        // A single column's own bound does the work of the row.
        if (options.Count == 1)
            mixRow = master.Model.AddRow(Bounds.AtMost(1), new Entry(options[0].Column, 1));
        var cost = problem.Cost(Unit, output, on);
        Entry[] deviation = [.. output.Select((mw, t) => new Entry(t, mw - reference.Output[t]))];
        var column = master.AddColumn(
            cost - reference.Cost,
            new(0, 1),
            Location,
            deviation,
            mixRow is { } row ? [new(row, 1)] : []
        );
        options.Add(new(column, output, on, cost));
    }

    private double[] Mix(Func<Option, int, double> valueOf)
    {
        var values = master.Solution.Values;
        var mix = new double[problem.Hours];
        for (var t = 0; t < mix.Length; t++)
            mix[t] = valueOf(reference, t);
        foreach (var option in options)
            if (option.Column < values.Length && values[option.Column] > 0)
                for (var t = 0; t < mix.Length; t++)
                    mix[t] += values[option.Column] * (valueOf(option, t) - valueOf(reference, t));
        return mix;
    }

    private sealed record Option(int Column, double[] Output, bool[] On, double Cost)
    {
        public double Profit(ReadOnlySpan<double> prices)
        {
            var revenue = 0.0;
            for (var t = 0; t < Output.Length; t++)
                revenue += prices[t] * Output[t];
            return revenue - Cost;
        }
    }
}
