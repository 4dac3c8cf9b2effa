using GridClear.Pipeline.Clearing;

namespace GridClear.Pipeline.Redispatching;

/// <summary>The nodal problem again, with compensation for output that a market schedule loses.</summary>
internal static class Redispatch
{
    /// <summary>
    /// All that a redispatch reads of a market schedule: the output of compensated units. Schedules
    /// that agree on this share one redispatch.
    /// </summary>
    public static Hourly<double> Compensated(ImmutableArray<Unit> units, Hourly<double> marketOutput) =>
        Hourly.Create(units.Length, marketOutput.Hours, (s, t) =>
            units[s].CurtailmentCost > 0 ? marketOutput[s, t] + 0.0 : 0
        );

    public static ClearingProblem Problem(ClearingProblem nodal, Hourly<double> compensated) =>
        nodal with
        {
            Compensated = compensated,
            CurtailmentCosts = [.. nodal.Units.Select(unit => unit.CurtailmentCost)],
        };

    public static double Compensation(ClearingProblem problem, Schedule schedule) =>
        Indices(problem.Units.Length)
            .Sum(s => Indices(problem.Hours).Sum(t => problem.Compensation(s, t, schedule.Output[s, t])));
}
