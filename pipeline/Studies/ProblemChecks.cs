using GridClear.Pipeline.Input;
using GridClear.Pipeline.Input.Checking;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Studies;

/// <summary>What the input must offer on a study's days, so that each of its problems has a solution.</summary>
internal sealed class ProblemChecks(
    PowerSystem system,
    IReadOnlyDictionary<DateOnly, int> problems,
    InputPlaces places,
    Findings findings
)
{
    private const double ShortestWholeDayHours = 23;

    private readonly DateOnly[] days =
    [
        .. problems.SelectMany(problem => Indices(problem.Value).Select(problem.Key.AddDays)).Order(),
    ];

    public void Run()
    {
        NotePartialDays();
        NoteWhereInitialStatesHold();
        if (SeriesAreWhole())
            CheckSchedules();
    }

    private void NotePartialDays()
    {
        var partial = days.Where(day => system.HorizonOf(day).Hours < ShortestWholeDayHours - 1e-6).ToList();
        if (partial.Count > 0 && partial.Count < days.Length)
            findings.Note(
                "demand",
                $"only a part of the day is given on {Period.Spans(partial)}. Daily averages count it as a day."
            );
    }

    private void NoteWhereInitialStatesHold()
    {
        List<(string Id, string Place)> given =
        [
            .. system.Units.Where(unit => unit.Initial is not null).Select(unit => (unit.Id.Text, places.Of(unit))),
            .. system
                .Storages.Where(storage => storage.Ends is not null)
                .Select(storage => (storage.Id.Text, places.Of(storage))),
        ];
        if (given.Count == 0)
            return;
        var state = $"the initial state of {Words.Some(given.Select(resource => resource.Id.Quoted()), 3)}";
        var first = system.Days[0];
        if (!problems.TryGetValue(first, out var length))
            findings.Note(
                given[0].Place,
                $"{state} is ignored, since the study leaves out the input's first day, {first.Iso()}. Units begin freely, and storage ends as it begins."
            );
        else if (problems.Count > 1)
            findings.Note(
                given[0].Place,
                $"{state} holds only for the first problem, {Period.Spans(days.Take(length))}. In the others, units begin freely, and storage ends as it begins. period.days_per_problem makes problems longer."
            );
    }

    private bool SeriesAreWhole()
    {
        var own = findings.Part();
        var tables = SourceTables.Of(system.Tables, name => name);
        foreach (var use in SeriesUse.All.Where(use => use.NamesIn(tables).Any()))
        {
            var given = tables[use.Series]?.Ids.ToHashSet() ?? [];
            foreach (var day in days)
            {
                var starts = system.HorizonOf(day).Starts.Select(start => start.ToString());
                if (starts.Where(start => !given.Contains(start)).ToList() is [_, ..] missing)
                    own.Fault(
                        places.Of(use.Series),
                        $"the demand has periods that are missing here: {Words.Some(missing, 3)}. Add them, or leave {day.Iso()} out of period.days."
                    );
            }
        }
        return !own.HasFaults;
    }

    // Most units can always stay off or stand still, so only the others are followed through the periods.
    private void CheckSchedules()
    {
        var doubtful = system.Tables.Units.Where(row => UnitFeasibility.IsInDoubt(system.Units[row]));
        if (doubtful.RowCount == 0 && system.Storages.All(storage => storage.Ends is null))
            return;
        var part = new PowerSystem(system.Tables with { Units = doubtful }).InProblems(problems);
        var blamed = new HashSet<UnitId>();
        foreach (var data in problems.Keys.Order().Select(part.DataOf))
        {
            foreach (var (s, unit) in data.Units.Index().Where(unit => !blamed.Contains(unit.Item.Id)))
                if (new UnitFeasibility(data, s).Obstacle() is { } obstacle)
                {
                    blamed.Add(unit.Id);
                    findings.Fault(
                        places.Of(unit),
                        $"unit {unit.Id.Text.Quoted()} has no feasible schedule: {obstacle}"
                    );
                }
            foreach (var k in Indices(data.Storages.Length))
                CheckFinalLevel(data, k);
        }
    }

    private void CheckFinalLevel(MarketData data, int k)
    {
        var storage = data.Storages[k];
        if (storage.Ends is not { } ends)
            return;
        var highest = ends.InitialMwh;
        foreach (var (t, length) in data.Horizon.Lengths.Index())
        {
            var kept = Math.Pow(1 - storage.LossPerHour, length) * highest;
            var gained = length * (storage.ChargeEfficiency * storage.ChargeMw + data.Inflow[k, t]);
            highest = Math.Min(storage.EnergyMwh, kept + gained);
        }
        if (highest < ends.FinalMwh - UnitFeasibility.Tolerance)
            findings.Fault(
                places.Of(storage),
                $"storage {storage.Id.Text.Quoted()} must hold {ends.FinalMwh.Exact()} MWh after the period {data.Horizon.Starts[^1]}, but reaches at most {(Math.Floor(highest * 1000 + 1e-6) / 1000).Exact()} MWh even if it charges throughout. Give a final_mwh of no more than that."
            );
    }
}
