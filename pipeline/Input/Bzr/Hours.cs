using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Fleet;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>A study's demand and availability, from the climate years of the workbooks.</summary>
internal sealed record Hours(SourceTable Demand, SourceTable Availability)
{
    /// <param name="needed">The load, and the kinds that the grid has units of. Each has some climate year.</param>
    /// <param name="named">The study's days; none for every day of the load.</param>
    public static Hours? Of(
        ILookup<Quantity, ClimateYear> given,
        IReadOnlyList<Quantity> needed,
        ImmutableArray<DateOnly> named,
        Settings settings,
        QualityLog log,
        Findings whole
    )
    {
        var (findings, year) = (whole.Part(), settings.Get(Keys.Year));
        var load = given[Quantity.Load].OrderBy(climate => climate.Year).ToList();
        DateOnly[] days =
        [
            .. named.IsEmpty
                ? load.Where(climate => year == 0 || climate.Year == year).SelectMany(climate => climate.Days)
                : named,
        ];
        int[] years = named.IsEmpty && year > 0 ? [year] : [.. days.Select(day => day.Year).Distinct()];
        foreach (var quantity in needed)
            Check(quantity, [.. given[quantity]], years, days, settings, findings);
        if (findings.HasFaults)
            return null;

        LocalTime[] hours =
        [
            .. days.SelectMany(_ => Indices(24), (day, hour) => new LocalTime(day.ToDateTime(new(hour, 0)))),
        ];
        double[] Values(Quantity quantity, Func<ClimateYear, double> per)
        {
            var byYear = given[quantity]
                .ToDictionary(climate => climate.Year, climate => (Mw: climate, Per: per(climate)));
            return
            [
                .. hours.Select(hour =>
                    byYear[hour.Local.Year].Mw[hour.Date, hour.Local.Hour] / byYear[hour.Local.Year].Per
                ),
            ];
        }
        var profiles = new List<(string, double[])>();
        foreach (var quantity in needed)
            if (quantity.Kind() is { } kind)
            {
                var shares = Values(quantity, climate => InstalledOf(climate, settings));
                int[] outside = [.. Indices(hours.Length).Where(hour => shares[hour] is < 0 or > 1)];
                log.Add("availability", $"hours of {quantity.Label()} clipped to between 0 and 1", outside, hour =>
                    hours[hour].ToString()
                );
                if (outside.Length > 0)
                    findings.Note(
                        given[quantity].First().Source,
                        $"{quantity.Label()} lies below zero or above its installed capacity in {Words.Count(outside.Length, "hour")}, and is clipped. If the capacity is wrong, set generators.installed_mw.{kind.Profile()}."
                    );
                profiles.Add((kind.Profile(), Array.ConvertAll(shares, share => Math.Clamp(share, 0, 1))));
            }
        var demand = Values(Quantity.Load, _ => 1);
        log.Add(
            "demand",
            "hours read, with their peak",
            hours.Length,
            demand.DefaultIfEmpty().Max(),
            Period.Spans(days)
        );
        return new(
            SourceTable.OfHours(InputTables.Demand, hours, [(InputTables.Total, demand)], load[0].Source),
            SourceTable.OfHours(InputTables.Availability, hours, profiles, "the wind and solar tabs")
        );
    }

    private static double InstalledOf(ClimateYear climate, Settings settings) =>
        (climate.Quantity.Kind() is { } kind ? GeneratorKeys.InstalledOf(kind, settings) : null) ?? climate.InstalledMw;

    private static void Check(
        Quantity quantity,
        List<ClimateYear> given,
        int[] years,
        DateOnly[] days,
        Settings settings,
        Findings findings
    )
    {
        var (source, key) = (given[0].Source, settings.Has(Keys.Days) ? "period.days" : "period.year");
        if (years.Except(given.Select(climate => climate.Year)).ToList() is [_, ..] lacking)
            findings.Fault(
                source,
                $"the climate year {Words.Some(lacking.Select(Words.Digits))} is missing for the {quantity.Label()}, which has {Words.Some(given.Select(climate => climate.Year.Digits()).Order(), 10)}. Choose among those with {key}."
            );
        foreach (var climate in given.Where(climate => years.Contains(climate.Year)))
        {
            var (wanted, has) = (days.Where(day => day.Year == climate.Year).ToList(), climate.Days.ToList());
            if (wanted.Except(has).ToList() is [_, ..] absent)
                findings.Fault(
                    climate.Source,
                    $"the {quantity.Label()} lacks {Period.Spans(absent)}. It has {(has.Count > 0 ? Period.Spans(has) : "no day of that year")}. Choose among those with period.days."
                );
            if (
                wanted
                    .Intersect(has)
                    .SelectMany(_ => Indices(24), (day, hour) => (day, hour))
                    .Where(at => double.IsNaN(climate[at.day, at.hour]))
                    .ToList()
                is [_, ..] holes
            )
                findings.Fault(
                    climate.Source,
                    $"the {quantity.Label()} has no value on {Words.Some(holes.Select(at => $"{at.day.Iso()} in hour {(at.hour + 1).Digits()}"), 3)}. Fill it in, or leave the day out with period.days."
                );
            if (quantity.Kind() is not { } kind)
                continue;
            var installed = InstalledOf(climate, settings);
            if (!(installed > 0))
                findings.Fault(
                    climate.Source,
                    $"the installed capacity of {quantity.Label()} is missing for {climate.Year.Digits()}. State it above the block, or set generators.installed_mw.{kind.Profile()}."
                );
            else if (installed > 100 && climate.Mw.Max() is > 0 and <= 1)
                findings.Fault(
                    climate.Source,
                    $"{quantity.Label()} never exceeds 1 MW in {climate.Year.Digits()}. If the tab holds capacity factors, set generators.installed_mw.{kind.Profile()} = 1."
                );
        }
    }
}
