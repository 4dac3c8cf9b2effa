using GridClear.Pipeline.Input.Checking;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Series;

/// <summary>Lays time series over a grid, and keeps the days on which demand and every profile are whole.</summary>
internal sealed class Overlay(SeriesFiles files, InputRequest request, Omissions omissions, Findings outer)
{
    private readonly Settings settings = request.Settings;
    private readonly Findings findings = outer.Part();

    /// <summary>Nothing, if it recorded faults or a table that it needs has some.</summary>
    public SourceTables? On(SourceTables read)
    {
        var demand = DemandSeries.Of(files, read.Demand, settings, omissions, findings);
        if (read is not { Nodes: { } nodes, Units: { } ownUnits })
            return null;
        var (units, profiles) = Availability(read, ownUnits);
        if (demand is null || findings.HasFaults)
            return null;
        if (!files.Demand.IsEmpty && nodes.Table.Texts("node").Contains(InputTables.Total))
            findings.Fault(nodes.Source, "a node is called \"total\", as is the sum of all demand. Rename the node.");

        // Only an export can have holes, and its periods are its own.
        if (!demand.Holes.IsEmpty && read.Periods is { Table.RowCount: > 0 } stated)
        {
            findings.Note(stated.Source, "this table is ignored, since the demand comes from an export.");
            read = read.Without(InputTables.Periods);
        }
        if (PeriodsOf(read.With(demand.Table)) is not { } periods)
            return null;
        var starts = periods.Starts;
        var rowsOf = profiles
            .DistinctBy(profile => profile.Shares.Starts)
            .ToDictionary(profile => profile.Shares.Starts, profile => RowsIn(profile, periods));
        if (findings.HasFaults)
            return null;
        var found = profiles.ConvertAll(profile => (Profile: profile, Rows: rowsOf[profile.Shares.Starts]));
        IEnumerable<Hole> HolesAt(int t) =>
            found
                .Select(column => column.Profile.Shares.HoleAt(column.Rows[t]))
                .Prepend(demand.Holes.IsEmpty ? null : demand.Holes[t])
                .OfType<Hole>();

        var days = Indices(starts.Length).ToLookup(t => starts[t].Date);
        var covered = days.Where(day => rowsOf.Values.All(rows => day.All(t => rows[t] >= 0))).ToList();
        Uncovered(
            [.. days.Select(day => day.Key).Except(covered.Select(day => day.Key)).Where(request.Wants)],
            covered.Exists(day => request.Wants(day.Key)),
            starts,
            found
        );
        int[] wanted = [.. covered.Where(day => request.Wants(day.Key)).SelectMany(day => day)];
        var holes = wanted.SelectMany(HolesAt).Distinct().ToList();
        foreach (var fault in holes.Where(hole => !hole.IsFilled).Select(hole => hole.ToFault()))
            findings.Fault(fault.Place, fault.Message);
        foreach (var filled in holes.Where(hole => hole.IsFilled).GroupBy(hole => hole.Label))
            omissions.Add(
                "holes",
                $"{filled.Sum(hole => hole.Hours).Exact()} h of {filled.Key} filled by a straight line",
                filled,
                hole => hole.From.ToString()
            );
        if (findings.HasFaults)
            return null;

        int[] kept =
        [
            .. covered.Where(day => day.SelectMany(HolesAt).All(hole => hole.IsFilled)).SelectMany(day => day),
        ];
        var noun = periods.Lengths.All(length => length == LocalTime.OneHour) ? "hours" : "periods";
        foreach (var (profile, rows) in found)
        {
            omissions.Add(
                "availability",
                $"{noun} of {profile.Name} above the capacity, clipped at 1",
                wanted.Where(t => profile.Shares.Values[rows[t]] > 1),
                t => starts[t].ToString()
            );
            omissions.Add(
                "availability",
                $"{noun} of {profile.Name} below zero, clipped at 0",
                wanted.Where(t => profile.Shares.Values[rows[t]] < 0),
                t => starts[t].ToString()
            );
        }
        read = read.With(units);
        if (kept is [> 0, ..])
            read = InitialStates.Drop(read, starts[0].Date, findings);
        return read.With(
            files.Demand.IsEmpty ? nodes : demand.WithShares(nodes, read.Demand, omissions),
            demand.Table.Rows(kept) with
            {
                CellsAreChecked = false,
            },
            SourceTable.OfHours(
                InputTables.Availability,
                kept.Select(t => starts[t]),
                found.ConvertAll(column =>
                    (
                        column.Profile.Name,
                        kept.Select(t => Math.Clamp(column.Profile.Shares.Values[column.Rows[t]], 0, 1)).ToArray()
                    )
                ),
                found.Count > 0 ? found[0].Profile.Source : "the availability"
            )
        );
    }

    // New profiles come first, and so hide the input's own of the same name.
    private (SourceTable Units, List<Profile> Profiles) Availability(SourceTables read, SourceTable units)
    {
        var profiles = new List<Profile>();
        if (!files.Availability.IsEmpty && Exports.Of(files.Availability, settings, findings) is { } exports)
        {
            (var ofUnit, profiles) = new Profiles(exports, settings, findings).For(units.Table, omissions);
            units = units with { Table = units.Table.With("profile", ofUnit) };
        }
        else if (files.Availability is [var sheet])
            profiles.AddRange(
                Columns(TableReader.Read(sheet, InputTables.Availability, settings.Conventions, findings))
            );
        var used = SeriesUse.Profiles.NamesIn(read.With(units)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var unused in profiles.Where(profile => !used.Contains(profile.Name)))
            SeriesUse.Profiles.NoteUnused(unused.Source, [unused.Name], findings);
        profiles.RemoveAll(profile => !used.Remove(profile.Name));
        if (used.Count > 0)
            profiles.AddRange(Columns(read.Availability).Where(profile => used.Contains(profile.Name)));
        return (units, profiles);
    }

    private IEnumerable<Profile> Columns(SourceTable? availability)
    {
        if (availability is null)
            return [];
        var table = Timeline.Order(availability, settings.Get(Keys.TimeZone), findings).Table;
        ImmutableArray<LocalTime> starts = [.. table.Texts(InputTables.Time).Select(LocalTime.Parse)];
        return table
            .Declared.Columns.Skip(1)
            .Select(column => new Profile(
                column.Name,
                availability.Source,
                new(starts, table.Numbers(column.Name), [])
            ));
    }

    private Periods? PeriodsOf(SourceTables read) =>
        Periods.Of(
            read.Periods is { } stated
                ? read.With(Timeline.Order(stated, settings.Get(Keys.TimeZone), findings))
                : read,
            findings
        );

    // A profile without the study's year of availability keeps its own dates. Keeping the offset keeps the sun's position.
    private int[] RowsIn(Profile profile, Periods periods)
    {
        var given = profile.Shares.Starts;
        var year = settings.Get(SeriesKeys.AvailabilityYear);
        LocalTime InThatYear(LocalTime start) => start with { Local = start.Local.AddYears(year - start.Local.Year) };
        if (year > 0 && given.Any(start => start.Local.Year == year))
            periods = periods with { Starts = [.. periods.Starts.Select(InThatYear)] };
        periods.RefuseOtherPeriods(given, profile.Source, _ => profile.Source, findings);
        return Timeline.RowsOf(periods.Starts, given);
    }

    private void Uncovered(
        List<DateOnly> days,
        bool othersRemain,
        ImmutableArray<LocalTime> starts,
        List<(Profile Profile, int[] Rows)> found
    )
    {
        if (days.Count == 0)
            return;
        if (request.NamedDays.IsEmpty && othersRemain)
        {
            omissions.Add("demand", "days without availability, left out", days, day => day.Iso());
            return;
        }
        var lacking = found
            .First(column => Indices(starts.Length).Any(t => column.Rows[t] < 0 && starts[t].Date == days[0]))
            .Profile;
        var year = settings.Get(SeriesKeys.AvailabilityYear);
        findings.Fault(
            lacking.Source,
            $"the profile {lacking.Name.Quoted()} lacks {Period.Spans(days)}{(year > 0 ? $", and the same dates of {year.Digits()}" : "")}. It has {Period.Spans(lacking.Shares.Starts.Select(start => start.Date).Distinct())}. "
                + "Give it those days by series.availability and series.column, or take the same dates of a year that it has by series.availability_year."
        );
    }
}
