using GridClear.Shared.Statistics;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output;

/// <summary>What a run prints when it ends.</summary>
internal static class Summary
{
    public static void Write(TextWriter writer, StoredRun run)
    {
        if (run.Days.IsEmpty)
            return;
        var costs = Costs.ByDesign(run, run.Days);
        writer.WriteLine(
            $"{run.Index.Name.Printable()}{(run.Index.IsSynthetic ? " (synthetic data)" : "")}: {Words.Count(run.DayCount, "day")}, {Words.Count(run.Designs.Length, "design")}"
        );
        foreach (var record in run.Quality().Where(table => table.Declared == QualityTables.Summary))
            Write(writer, QualityTables.Brief(record));
        Write(writer, Costs.Summary(costs));
        writer.WriteLine();
        foreach (var sentence in Verdict.CloseCalls(costs).Prepend(Verdict.Answer(costs)))
            writer.WriteLine(sentence.Printable());
        var rule = Prices.Rules(run)[0];
        Write(writer, AreaTables.WelfareChanges(AreaAccounts.Days(run, run.Days, rule), rule));
        Write(writer, Prices.Summary(Prices.Levels(run, run.Days), run));
        Write(writer, Uplift.Summary(run, run.Days));
    }

    public static void Write(TextWriter writer, Table table)
    {
        if (table.RowCount == 0)
            return;
        writer.WriteLine();
        writer.WriteLine(table.Declared.Meaning.Printable());
        TextTable.Write(writer, table);
    }
}
