using GridClear.Shared.Statistics;
using GridClear.Shared.Store;

namespace GridClear.Tests.Pipeline.Backtesting;

public sealed class BacktestStoreTests : IDisposable
{
    private readonly Sandbox box = ObservedMarkets.TwoAreasInThreeMonths(new());

    private int Computed => Enum.GetValues<Stage>().Sum(stage => box.Computed(stage.Word()));

    [Fact]
    public void Observed_values_change_no_key_and_no_result()
    {
        (string, string, string) Stored() =>
            (
                box.LastRun.Index.Id,
                string.Join(' ', box.Store.All().Select(found => found.Key.Hex).Order()),
                box.Results()
            );
        box.BacktestWithRedispatch().Succeeded();
        var before = Stored();
        box.Write("other.csv", "time,DE\n2025-01-01T00:00,1000")
            .Replace("observed_generation.csv", "210", "5")
            .Without("observed_redispatch.csv")
            .BacktestWithRedispatch($"observed.prices={Path.Combine(box.Input, "other.csv")}")
            .Succeeded();
        Assert.Equal((0, before), (Computed, Stored()));
        Assert.Equal(1000, box.Errors("DE").Number("mae"), 6);

        box.Without("observed_prices.csv", "observed_generation.csv").Run("market.designs=national").Succeeded();
        Assert.Equal((0, before), (Computed, Stored()));
    }

    [Fact]
    public void A_run_and_a_backtest_serve_each_other()
    {
        box.Backtest().Succeeded();
        Assert.Equal((4, 0), (box.Computed("allocation"), box.Computed("redispatch")));
        box.Run("market.designs=national").Succeeded();
        Assert.Equal((4, 4), (box.Computed("redispatch"), Computed));

        box.Run("market.security_margin=0.1").Succeeded();
        box.BacktestWithRedispatch("market.security_margin=0.1").Succeeded();
        Assert.Equal(0, Computed);
    }

    [Fact]
    public void It_goes_on_from_the_days_that_are_finished()
    {
        box.Command([.. box.Arguments("backtest", box.Input), "--shard", "1/2"]).Said(0, "writes no result files");
        Clean();
        box.Backtest().Succeeded();
        Assert.Equal(2, box.Computed("allocation"));
        Assert.Equal(4, box.Errors("FR").Number("hours"));
    }

    [Fact]
    public void A_run_without_redispatch_has_no_total()
    {
        box.Run().Succeeded();
        var ran = box.Backtest().Succeeded();
        Assert.DoesNotContain("total", ran.Out, StringComparison.Ordinal);
        var day = box.Table("costs")[0];
        Assert.Equal(3000, day.Number("market_eur"), 6);
        Assert.Equal("", day["total_eur"] + day["total_bound_eur"] + day["redispatch_eur"] + day["compensation_eur"]);
        Assert.False(File.Exists(Path.Combine(box.Out, "areas.csv")));
        var run = box.LastRun;
        Assert.Throws<NoRedispatchException>(() => run.Final(run.Index.Entries[0]));
        Assert.Throws<NoRedispatchException>(() => AreaAccounts.Daily(run));
        Assert.Contains(
            "complete, no redispatch",
            box.Command("runs", "--artifacts", box.Artifacts).Succeeded().Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Verify_checks_what_was_backtested()
    {
        box.Command("backtest", box.Input, "--artifacts", box.Artifacts).Succeeded();
        box.Verify().Said(0, "only its national market is verified, without redispatch");
        box.BacktestWithRedispatch().Succeeded();
        box.Verify().Said(0, "with redispatch");
        var run = box.LastRun;
        File.Delete(Path.Combine(run.Market(run.Index.Entries[0]).Folder, "dispatch.parquet"));
        box.Verify().Said(1, "dispatch.parquet");
        box.Run().Succeeded();
        Assert.DoesNotContain("backtested", box.Verify().Succeeded().Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Cleaning_keeps_a_backtest_until_its_run_is_forgotten()
    {
        box.BacktestWithRedispatch().Succeeded();
        var id = box.LastRun.Index.Id;
        Clean();
        Assert.All(BesideIndex.All, kind => Assert.True(File.Exists(kind.PathOf(box.Store, id))));
        Clean("--run", id);
        Assert.All(BesideIndex.All, kind => Assert.Empty(Directory.GetFiles(kind.FolderIn(box.Store))));
    }

    [Fact]
    public void A_stored_backtest_with_any_altered_byte_gives_no_other_number()
    {
        box.Backtest().Succeeded();
        var id = box.LastRun.Index.Id;
        var path = BesideIndex.Backtests.PathOf(box.Store, id);
        var whole = File.ReadAllBytes(path);
        static IEnumerable<double> Numbers(StoredBacktest of) =>
            of.Prices.SelectMany(series => series.Model.Concat(series.Observed));
        var right = Numbers(StoredBacktest.Read(box.Store, id).Value).ToList();
        for (var at = 0; at < whole.Length; at++)
        {
            File.WriteAllBytes(path, [.. whole[..at], (byte)(whole[at] ^ 1), .. whole[(at + 1)..]]);
            var read = StoredBacktest.Read(box.Store, id);
            if (read.IsOk)
                Assert.Equal(right, Numbers(read.Value));
            else
                read.Refused("this backtest is damaged");
        }
    }

    [Fact]
    public void Stored_accounts_equal_the_summed_ones_and_need_no_schedule()
    {
        box.Run().Succeeded();
        var summed = AreaAccounts.Days(box.LastRun, box.LastRun.Days, PricingRule.Ch);
        Directory.Delete(Path.Combine(box.Artifacts, "allocation"), recursive: true);
        var run = box.LastRun;
        KeptAccounts.Recall(run, box.Store);
        Assert.Equal(
            summed.SelectMany(day => day.Problems).Select(account => (account.Schedule, account.Welfare, account.Bill)),
            AreaAccounts
                .Days(run, run.Days, PricingRule.Ch)
                .SelectMany(day => day.Problems)
                .Select(account => (account.Schedule, account.Welfare, account.Bill))
        );
        Assert.NotEmpty(summed);
    }

    public void Dispose() => box.Dispose();

    private void Clean(params string[] options) =>
        box.Command(["clean", "--artifacts", box.Artifacts, .. options]).Succeeded();
}
