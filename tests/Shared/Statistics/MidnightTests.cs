using GridClear.Shared.Statistics;

namespace GridClear.Tests.Shared.Statistics;

public sealed class MidnightTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("0,3,0,0", "80 80 0 80 80 80", 1, 0)]
    [InlineData("3,0,0,0", "0 0 80 80 0 0", 1, 0)]
    [InlineData("0,3,0,0", "80 80 80 0 80 80", 1, 0)]
    [InlineData("0,0,500,0", "80 80 0 80 80 80", 0, 500)]
    [InlineData("0,0,0,70", "80 80 80 0 0 0", 0, 70)]
    public void A_switch_that_one_problem_would_forbid_or_charge_is_found(
        string rules,
        string demand,
        int tooSoon,
        double unpaidEur
    )
    {
        Run(rules, demand).Said(0, "midnight", "period.days_per_problem");
        var found = Assert.Single(Midnights.Of(box.LastRun).Found);
        Assert.Equal((new DateOnly(2025, 1, 7), tooSoon, unpaidEur), (found.Date, found.TooSoon, found.UnpaidEur));
        Assert.DoesNotContain(
            "midnight",
            Run(rules, demand, "period.days_per_problem=2").Error,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("3,3,500,70", "80 80 80 80 80 80")]
    [InlineData("0,2,0,0", "80 0 0 80 80 80")]
    [InlineData("3,0,500,0", "0 80 80 80 0 0")]
    public void Schedules_that_join_up_get_no_warning(string rules, string demand) =>
        Assert.DoesNotContain("midnight", Run(rules, demand).Error, StringComparison.Ordinal);

    [Fact]
    public void Problems_with_hours_between_them_share_no_midnight()
    {
        Run("0,3,500,0", "80 80 0 80 80 80");
        box.Replace("demand.csv", "2025-01-07T0", "2025-01-07T1").Run("market.designs=nodal").Succeeded();
        Assert.Equal(0, Midnights.Of(box.LastRun).Count);
    }

    [Fact]
    public void A_large_run_is_read_only_until_a_case_is_found()
    {
        // Off at 23:00 on the second and third day.
        Run("0,3,0,0", string.Join(' ', Enumerable.Range(0, 54).Select(t => t is 26 or 50 ? 0 : 80)));
        var whole = Midnights.Of(box.LastRun);
        var part = Midnights.Of(box.LastRun, statesToRead: 1);
        Assert.Equal((2, 3, 3), (whole.Found.Length, whole.Checked, whole.Count));
        Assert.Equal((1, 2, 3), (part.Found.Length, part.Checked, part.Count));
    }

    // The demand begins at 21:00.
    private Ran Run(string rules, string demand, params string[] sets) =>
        box.Write("nodes.csv", "node\na\n")
            .Write("lines.csv", "line,from,to,x_pu,limit_mw\n")
            .Write(
                "units.csv",
                $"unit,node,p_min_mw,p_max_mw,marginal_cost,min_up_h,min_down_h,start_cost,stop_cost\ncheap,a,20,100,10,{rules}\ndear,a,0,100,40,0,0,0,0\n"
            )
            .Write(
                "demand.csv",
                "time,a\n"
                    + string.Concat(
                        demand
                            .Split(' ')
                            .Select(
                                (mw, t) => $"{new LocalTime(new DateTime(2025, 1, 6, 21, 0, 0).AddHours(t))},{mw}\n"
                            )
                    )
            )
            .Run(["market.designs=nodal", "market.pricing=ip", "solver.gap=0", .. sets])
            .Succeeded();
}
