using System.Text.Json.Nodes;

namespace GridClear.Tests.Pipeline.Running;

/// <summary>
/// The north-south case over several days of three hours, no two alike.
/// <code>wind N --200-- M coal --300-- S gas</code>
/// </summary>
internal static class SmallStudy
{
    public static readonly string[] Solves = ["allocation", "redispatch", "pricing"];

    public static string Day(int number) => new DateOnly(2025, 1, 1).AddDays(number - 1).Iso();

    public static Sandbox Over(int days) => new Sandbox().Over(days);

    /// <summary>Each odd day has the last hours before midnight, so that it can form a problem with the next.</summary>
    public static Sandbox Adjoining(int days) => new Sandbox().Over(days, oddDaysFrom: 21);

    public static Sandbox Over(this Sandbox box, int days, int oddDaysFrom = 0) =>
        box.With(Places.Textbook("north-south"))
            .Write(
                "demand.csv",
                "time,M,S\n"
                    + string.Concat(
                        from day in Enumerable.Range(1, days)
                        from hour in Enumerable.Range(0, 3)
                        select $"{Day(day)}T{oddDaysFrom * (day % 2) + hour:D2}:00,{50 + day},{400 - 70 * hour + day}\n"
                    )
            );

    /// <summary>The solves that the last run computed, each as "day design stage-or-rule".</summary>
    public static List<string> Work(this Sandbox box) => Work(box.RunJson);

    public static List<string> Work(JsonNode run) =>
        [
            .. run["work"]
                .AsArray()
                .Select(work => $"{work["day"]} {work["design"]} {work["rule"] ?? work["stage"]}")
                .Order(StringComparer.Ordinal),
        ];

    public static string[] Line(this Sandbox box, string command, params string[] more) =>
        [.. box.Arguments(command, box.Input), .. more];

    /// <summary>The results of the same study, run once into an empty cache.</summary>
    public static string FreshResults(int days, params string[] sets)
    {
        using var fresh = Over(days);
        fresh.Run(sets).Succeeded();
        return fresh.Results();
    }
}
