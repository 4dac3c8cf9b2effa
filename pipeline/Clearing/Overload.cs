namespace GridClear.Pipeline.Clearing;

/// <summary>Which rows count as loaded: those whose flow exceeds a share of their limit by more than a margin.</summary>
/// <param name="IsExhaustive">Otherwise, only the worst row between two nodes is wanted. Holding it mostly holds the others.</param>
internal readonly record struct Loading(double Share, double MarginMw, bool IsExhaustive = false)
{
    public static Loading Over(double marginMw) => new(1, marginMw);

    public static Loading AllWithin(double slackMw) => new(1, -slackMw, IsExhaustive: true);

    /// <summary>The excess over a limit from which a row is loaded.</summary>
    public double LeastExcess(double limit) => MarginMw - (1 - Share) * limit;
}

/// <summary>A loaded row, with the line that it limits, or none.</summary>
/// <param name="Headroom">Its limit over its flow, which puts the worst first.</param>
internal readonly record struct Overload(int Row, int Line, double Headroom)
{
    public const int NoLine = -1;

    private const double NoFlow = 1e-6;

    public static Overload Of(int row, int line, double limit, double excess) =>
        new(row, line, limit / Math.Max(limit + excess, NoFlow));

    /// <summary>A row that must hold exactly comes before any line.</summary>
    public static Overload OfEquation(int row) => new(row, NoLine, -1);
}
