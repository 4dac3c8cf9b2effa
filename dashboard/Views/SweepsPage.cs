using System.Globalization;

namespace GridClear.Dashboard.Views;

internal static class SweepsPage
{
    private sealed record Result(string Value, StoredRun Run, string Design, double Figure, double Floor);

    public static View Of(Choices choices)
    {
        if (choices.Shelf.Sweeps.IsEmpty)
            return new(
                "No sweeps yet",
                "A sweep runs a study once for each value of a key. Make one, and it appears here by itself."
            )
            {
                Command = "gridclear sweep STUDY --vary market.security_margin=0.1,0.2,0.3",
            };
        var sweep = choices.Pick(
            "sweep",
            "Sweep",
            choices.Shelf.Sweeps,
            sweep => sweep.Id,
            sweep => $"{sweep.Name} · {string.Join(", ", sweep.Keys)} · {Choices.Short(sweep.Id)}",
            from: choices.Here.Only("theme", "result", "area")
        );
        choices.Pin("sweep", sweep.Id);

        var key = choices.Pick("x", "Against", sweep.Keys, key => key);
        var points = Points(choices, sweep, key);
        if (points.Count == 0)
            return new(
                "Sweeps",
                "None of this sweep's runs has a finished day here. Run the sweep again: it goes on from what is stored."
            );
        var region = points.TrueForAll(point =>
            point.Run.System.Grid.Areas().Zones.SequenceEqual(points[0].Run.System.Grid.Areas().Zones)
        )
            ? Selection.PickRegion(choices, points[0].Run.System.Grid, "result")
            : Selection.NoRegion(choices, "The runs of this sweep differ in their areas.");
        var measure = choices.Pick(
            "result",
            "Result",
            Measure.For(region),
            measure => measure.Key,
            measure => measure.Name
        );
        var rule = Selection.PickRule(choices, [.. points.SelectMany(point => Prices.Rules(point.Run)).Distinct()]);
        var shared = Problems.SharedDates([.. points.Select(point => point.Run)]);
        var isOnOwnDays = shared.Count == 0 || key.StartsWith("period.", StringComparison.Ordinal);
        var results = new Lazy<List<Result>>(() =>
            [
                .. from point in points
                from design in point.Run.Designs
                let standing = new Standing(
                    point.Run,
                    isOnOwnDays ? point.Run.Days : point.Run.Within(shared),
                    design,
                    rule,
                    region
                )
                select new Result(point.Value, point.Run, design, measure.Of(standing), standing.Cost.Bound),
            ]
        );
        Address Open(Result result) => choices.Here.Only("theme", "area").To("/").With("run", result.Run.Index.Id);
        return new View(
            "Sweeps",
            $"{sweep.Name}, run once for each value of {key}. "
                + (
                    isOnOwnDays
                        ? "Each run is averaged over its own days."
                        : $"Averages over the {Words.Count(shared.Count, "day")} that all runs have."
                )
        )
        {
            Warnings = [.. points.SelectMany(point => Caveats.Of(point.Run)).Distinct().Take(5)],
            Cards =
            [
                new Card(
                    "sweep",
                    $"{char.ToUpperInvariant(measure.Name[0])}{measure.Name[1..]} against {key}",
                    () => Plot(key, measure, results.Value, Open),
                    "Click a point to open its run."
                        + (measure.Key == "total" ? " Whiskers reach down to the proven bound." : "")
                ).Wide(),
                new Card("points", "The points", () =>
                    new Listing(
                        Report
                            .Of("sweep_points", $"{measure.Name} against {key}", results.Value)
                            .Text(key, result => result.Value)
                            .Text("design", result => result.Design)
                            .Number(measure.Name, measure.Unit, measure.Decimals, result => result.Figure)
                            .ToTable()
                    ).LinkingRows(key, row => Open(results.Value[row]))
                ).Wide(),
            ],
        }.In(region);
    }

    /// <summary>The runs along one key, with a picker for the value at which each other key is held.</summary>
    private static List<(string Value, StoredRun Run)> Points(Choices choices, SweepIndex sweep, string key)
    {
        var points = sweep.Points.ToList();
        foreach (var (k, other) in sweep.Keys.Index().Where(other => other.Item != key && points.Count > 0))
        {
            var held = choices.Pick(other, other, [.. points.Select(point => point.Values[k]).Distinct()], value =>
                value
            );
            points.RemoveAll(point => point.Values[k] != held);
        }
        var runs = choices.Shelf.Runs.ToDictionary(
            run => run.Id,
            run => new Lazy<StoredRun>(() => new(choices.Catalog.Store, run))
        );
        var present = points.ToLookup(point => runs.TryGetValue(point.RunId, out var run) && !run.Value.Days.IsEmpty);
        string ValueOf(SweepPoint point) => point.Values[sweep.Keys.IndexOf(key)];
        if (present[false].Any())
            choices.Warnings.Add($"There is no finished run for {key} = {Words.Some(present[false].Select(ValueOf))}.");
        return [.. present[true].Select(point => (ValueOf(point), runs[point.RunId].Value))];
    }

    private static Content Plot(string key, Measure measure, List<Result> results, Func<Result, Address> open)
    {
        static double Number(Result result) =>
            double.TryParse(result.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
                : double.NaN;
        if (results.TrueForAll(result => double.IsNaN(result.Figure)))
            return new Notice("These runs lack the design or rule that this result needs.");
        var (isNumeric, colours) = (
            results.TrueForAll(result => double.IsFinite(Number(result))),
            new Palette(results[0].Run)
        );
        return new Chart(
            key,
            $"{measure.Name} ({measure.Unit})",
            from design in results.GroupBy(result => result.Design)
            let points = design.OrderBy(result => isNumeric ? Number(result) : 0).ToList()
            select Trace.Of(
                isNumeric ? Mark.Line : Mark.Dot,
                design.Key,
                colours.Design(design.Key),
                points,
                result => isNumeric ? Number(result) : result.Value,
                result => result.Figure
            ) with
            {
                Size = 9,
                Floors = measure.Key == "total" ? [.. points.Select(result => result.Floor)] : null,
                Link = i => open(points[i]),
            }
        )
        {
            HasJointTip = true,
            Decimals = measure.Decimals,
        };
    }
}
