using System.CommandLine;
using GridClear.Pipeline.Clustering;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Studies;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Commands;

internal sealed class ZonesCommand(Terminal terminal, RunCommand running)
{
    public Command Create()
    {
        var count = StudyOptions.Count("--count", "How many zones to find.", most: 100, least: 2);
        count.Required = true;
        var area = new Option<string>("--area")
        {
            Description = "Finds the zones inside this area, and leaves all other nodes in their areas' zones.",
            HelpName = "AREA",
        };
        var command = StudyOptions.Command(
            "zones",
            "Finds price zones by clustering a study's nodal prices, and compares them with its splits.",
            StudyOptions.PathOption(
                "--out",
                "FILE",
                "Where to write the zones, as a table like zones.csv.",
                required: true
            ),
            (request, parsed, cancellation) =>
                Execute(request, request.Out ?? "", parsed.GetValue(count), parsed.GetValue(area), cancellation)
        );
        command.Options.Insert(0, count);
        command.Options.Insert(1, area);
        return command;
    }

    private async Task<int> Execute(
        StudyRequest request,
        string file,
        int count,
        string? area,
        CancellationToken cancellation
    )
    {
        var loaded = running.Load(request, mayWrite: true, cancellation);
        if (!loaded.IsOk)
            return terminal.Fail(ExitCode.BadInput, loaded.Faults);
        var chosen = SearchedPart.Of(loaded.Value.System.Grid, area);
        if (!chosen.IsOk)
            return terminal.Fail(ExitCode.BadInput, chosen.Faults);
        var settings = loaded.Value.Settings;
        var part = chosen.Value;
        var grid = part.Grid;
        var (rule, search) = (
            settings.Get(Keys.ClusteredRule),
            new ZoneSearch(grid, count, settings.Get(Keys.LeastZoneSize))
        );
        var folder = Obstacle(search, part, count, settings) ?? Prepare(file, loaded.Value, request.Store);
        if (!folder.IsOk)
            return terminal.Fail(ExitCode.BadInput, folder.Faults);
        foreach (var note in loaded.Value.Notes)
            terminal.Warn(note);

        var run = (await running.SolveNodal(loaded.Value, rule, request, cancellation)).Run;
        if (!run.Index.Failures.IsEmpty)
            return ExitCode.Failed;
        var prices = NodalPrices.Of(
            [
                .. run.Days.Select(first =>
                    (run.System.HorizonOf(first), part.Narrowed(run.Prices(run.Entry(first, "nodal"), rule)))
                ),
            ],
            run.PriceCap
        );
        if (!NodalPrices.Differ(prices.All))
            return terminal.Fail(
                ExitCode.Failed,
                new Fault(
                    run.Index.Name,
                    $"all nodes of {part.Name} have the same prices, so there are no zones to find. Choose days with congestion, or raise report.price_cap."
                )
            );

        List<Candidate> found =
        [
            .. Enum.GetValues<ClusteringMethod>()
                .Select(method => new Candidate(
                    search.Find(method, prices.All, cancellation),
                    prices.HasHalves
                        ? (
                            search.Find(method, prices.Earlier, cancellation),
                            search.Find(method, prices.Later, cancellation)
                        )
                        : null
                )),
        ];
        var zones = part.AsTable([.. found.Select(candidate => candidate.Split)]);
        folder.Value.Write([OutputFile.OfTable(zones) with { Name = Path.GetFileName(file) }], terminal.Warn);
        terminal.Out.WriteLine(
            $"{run.Index.Name.Printable()}{(run.Index.IsSynthetic ? " (synthetic data)" : "")}: nodal {rule.Word()} prices of {Words.Count(run.DayCount, "day")}, {(100 * prices.ShareCapped).Rounded(1)}% of them capped at ±{run.PriceCap.Exact()} EUR/MWh"
        );
        if (part.Remark is { } remark)
            terminal.Out.WriteLine(remark.Printable());
        Summary.Write(
            terminal.Out,
            SplitScores.Table(
                grid,
                [.. found, .. run.System.Splits.Select(split => new Candidate(part.Narrowed(split), null))],
                prices
            )
        );
        terminal.Out.WriteLine();
        terminal.Out.WriteLine(
            prices.HasHalves
                ? "The last three columns compare zones found on the earlier half of the days with those found on the later half, each judged on the other."
                : "Stability is not judged: that needs prices that differ in both the earlier and the later half of the days."
        );
        if (!search.Strays.IsEmpty)
            terminal.Warn(
                new(
                    "",
                    $"islands too small for a zone went to the zone with the nearest prices, to which they are not connected: {Words.Some(search.Strays.SelectMany(part => part).Select(n => grid.Nodes[n].Id.Text.Quoted()))}."
                )
            );
        terminal.Say($"The zones are in {file}. To clear them, give that file as {Scenario.AddSplits.Name}.");
        return ExitCode.Done;
    }

    private static Fault? Obstacle(ZoneSearch search, SearchedPart part, int count, Settings settings) =>
        settings.Get(Keys.ClusteredRule) == PricingRule.Euphemia
            ? new(settings.PlaceOf(Keys.ClusteredRule), "the rule euphemia has no nodal prices. Give ip, ch or join.")
        : search.Parts > count
            ? new(
                $"--count {count.Digits()}",
                $"{part.Name} has {search.Parts.Digits()} large islands, and a zone must be connected. Ask for at least as many zones."
            )
        : !search.IsPossible
            ? new(
                $"--count {count.Digits()}",
                $"no way was found to cut {part.Name} into so many connected zones of at least {Words.Count(search.LeastNodes, "node")}. Ask for fewer, or lower {Keys.LeastZoneSize.Name}."
            )
        : null;

    // Each file is a kind of its own, so that several can lie side by side.
    private static Result<OutputFolder> Prepare(string file, Study study, ArtifactStore store) =>
        Directory.Exists(file) || Path.EndsInDirectorySeparator(file)
            ? new Fault($"--out {file}", "this is a folder. Give a file, such as zones.csv.")
            : OutputFolder.Prepare(
                $"--out {file}",
                Path.GetDirectoryName(Path.GetFullPath(file)) ?? ".",
                new($"zones in {Path.GetFileName(file)}", [Path.GetFileName(file)]),
                study.Reads,
                store
            );
}
