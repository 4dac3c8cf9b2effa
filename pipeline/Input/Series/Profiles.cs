using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Series;

/// <summary>A column of availability. From an export, it is output over capacity, and may still lie outside 0 to 1.</summary>
internal sealed record Profile(string Name, string Source, PeriodSeries Shares);

/// <summary>Turns the output in exports into the availability of a grid's units.</summary>
internal sealed class Profiles(Exports exports, Settings settings, Findings findings)
{
    private readonly Dictionary<string, (string Column, string Place)> named = settings
        .Family(SeriesKeys.Column)
        .DistinctBy(given => Key(given.Name))
        .ToDictionary(given => Key(given.Name), given => (given.Value, given.Place));

    /// <summary>Each unit's profile, new or as it was, and the new profiles.</summary>
    public (string[] OfUnit, List<Profile> Made) For(Table units, Omissions omissions)
    {
        var (fuels, old, capacity) = (units.Texts("fuel"), units.Texts("profile"), units.Numbers("p_max_mw"));
        string?[] kinds = [.. fuels.Zip(old, (fuel, profile) => named.ContainsKey(profile.Bare()) ? profile.Bare()
                : named.ContainsKey(fuel.Bare()) && fuel.Bare() != WeatherKinds.Wind ? fuel.Bare()
                : WeatherKinds.Of(fuel, profile))];
        var present = kinds.OfType<string>().ToHashSet();
        if (present.Count == 0)
            findings.Fault(
                exports.Source,
                "no unit's fuel or profile is wind or solar. Set series.column.<fuel> to the column for a fuel, or leave series.availability out."
            );
        var capacities = settings.Family(SeriesKeys.Capacity).ToList();
        foreach (
            var (name, place) in capacities
                .Select(given => (given.Name, given.Place))
                .Concat(named.Select(given => (Name: given.Key, given.Value.Place)))
                .Where(given => !present.Contains(Key(given.Name)))
        )
            findings.Fault(
                place,
                $"no unit is of the kind {name.Quoted()}. Name one of {Words.Some(present.Concat(fuels.Where((_, s) => kinds[s] is null)).Where(kind => kind.Length > 0).Distinct(), 12)}."
            );

        var made = new List<Profile>();
        foreach (var kind in kinds.OfType<string>().Distinct())
        {
            var stated = capacities
                .Where(given => Key(given.Name) == kind)
                .Select(given => (double?)given.Value)
                .FirstOrDefault();
            var mw = stated ?? Indices(kinds.Length).Where(s => kinds[s] == kind).Sum(s => capacity[s]);
            if (Output(kind, present) is not { } output)
                continue;
            made.Add(
                new(
                    kind,
                    exports.Source,
                    output with
                    {
                        Values = [.. output.Values.Select(value => mw > 0 ? value / mw : 0 * value)],
                    }
                )
            );
            omissions.Add(
                "availability",
                $"{kind} is the export's output over {mw.Rounded()} MW, {(stated is null ? "the grid's total" : "as the study states")}",
                Indices(kinds.Length).Where(s => kinds[s] == kind),
                s => units.Texts("unit")[s],
                s => capacity[s],
                stated is null ? $"Set series.capacity_mw.{kind} to the capacity of that time." : ""
            );
        }
        return ([.. kinds.Zip(old, (kind, profile) => kind ?? profile)], made);
    }

    private static string Key(string name) => WeatherKinds.Of(name) ?? name.Bare();

    // Units that are only called wind stand for all wind, unless the grid has offshore units of its own.
    private PeriodSeries? Output(string kind, HashSet<string> present)
    {
        PeriodSeries? Pick(string usual) =>
            exports.Pick($"series.column.{kind}", named.GetValueOrDefault(kind).Column, column => column.Kind == usual);
        if (kind != WeatherKinds.Wind || named.ContainsKey(kind) || exports.Hold(column => column.Kind == kind))
            return Pick(kind);
        if (present.Contains(WeatherKinds.Onshore))
            findings.Fault(
                exports.Source,
                "some units are onshore wind, and others only wind. Set series.column.wind to the column for the latter."
            );
        var onshore = Pick(WeatherKinds.Onshore);
        if (
            onshore is null
            || present.Contains(WeatherKinds.Offshore)
            || !exports.Hold(column => column.Kind == WeatherKinds.Offshore)
            || Pick(WeatherKinds.Offshore) is not { } offshore
        )
            return onshore;
        // A country without a coast has the column, and no value in it.
        if (offshore.Values.All(double.IsNaN))
            return onshore;
        var rowOf = offshore.Starts.Positions();
        (int On, int Off)[] both =
        [
            .. onshore
                .Starts.Select((hour, row) => (row, rowOf.GetValueOrDefault(hour, -1)))
                .Where(rows => rows.Item2 >= 0),
        ];
        return new(
            [.. both.Select(rows => onshore.Starts[rows.On])],
            [.. both.Select(rows => onshore.Values[rows.On] + offshore.Values[rows.Off])],
            [
                .. both.Select(rows =>
                    new[] { onshore.HoleAt(rows.On), offshore.HoleAt(rows.Off) }
                        .OfType<Hole>()
                        .MinBy(hole => hole.IsFilled)
                ),
            ]
        );
    }
}
