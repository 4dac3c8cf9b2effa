using System.Globalization;

namespace GridClear.Pipeline.Configuration;

/// <summary>The days that a study asks for.</summary>
internal static class Period
{
    /// <summary>The days that it names outright; none if it leaves them to the input.</summary>
    public static ImmutableArray<DateOnly> Named(Settings settings, Findings findings)
    {
        var year = settings.Get(Keys.Year);
        if (settings.Has(Keys.Days) && (settings.Has(Keys.Year) || settings.Has(Keys.Weeks)))
            findings.Fault(
                settings.PlaceOf(Keys.Days),
                "period.days stands beside period.year or period.weeks. Keep one way of choosing days."
            );
        else if (settings.Has(Keys.Days))
            return NotEmpty(settings, Keys.Days, findings) ? [.. settings.Get(Keys.Days).Distinct().Order()] : [];
        else if (settings.Has(Keys.Weeks) && year == 0)
            findings.Fault(settings.PlaceOf(Keys.Weeks), "period.weeks needs a year. Set period.year.");
        else if (settings.Has(Keys.Weeks) && NotEmpty(settings, Keys.Weeks, findings))
        {
            if (settings.Get(Keys.Weeks).Max() > ISOWeek.GetWeeksInYear(year))
                findings.Fault(
                    settings.PlaceOf(Keys.Weeks),
                    $"{year.Digits()} has no week 53. Remove it from period.weeks."
                );
            else
                return
                [
                    .. settings
                        .Get(Keys.Weeks)
                        .Distinct()
                        .Order()
                        .SelectMany(week =>
                            Indices(7).Select(ISOWeek.ToDateOnly(year, week, DayOfWeek.Monday).AddDays)
                        ),
                ];
        }
        return [];
    }

    public static ImmutableArray<DateOnly> Select(
        Settings settings,
        ImmutableArray<DateOnly> named,
        ImmutableArray<DateOnly> available,
        Findings findings
    )
    {
        var (year, has) = (settings.Get(Keys.Year), $"It has {Spans(available)}.");
        if (named.Except(available).ToList() is [_, ..] lacking)
            findings.Fault(
                settings.PlaceOf(settings.Has(Keys.Days) ? Keys.Days : Keys.Weeks),
                $"the input lacks {Spans(lacking)}. {has} Choose among those."
            );
        var days = named.IsEmpty ? [.. available.Where(day => year == 0 || day.Year == year)] : named;
        if (days.IsEmpty)
            findings.Fault(
                settings.PlaceOf(Keys.Year),
                $"the input has no day in {year.Digits()}. {has} Choose among those."
            );
        return days;
    }

    /// <summary>Consecutive days as ranges.</summary>
    public static string Spans(IEnumerable<DateOnly> days) =>
        Words.Some(
            days.Select((day, i) => (day, Run: day.DayNumber - i))
                .GroupBy(entry => entry.Run, entry => entry.day)
                .Select(run => run.Count() == 1 ? run.First().Iso() : $"{run.First().Iso()} to {run.Last().Iso()}"),
            10
        );

    public static bool NotEmpty<T>(Settings settings, StudyKey<ImmutableArray<T>> key, Findings findings)
    {
        if (settings.Get(key).IsEmpty)
            findings.Fault(settings.PlaceOf(key), $"{key.Name} is empty. Name at least one, or leave the key out.");
        return !settings.Get(key).IsEmpty;
    }
}
