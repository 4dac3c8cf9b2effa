using GridClear.Pipeline.Studies;

namespace GridClear.Pipeline.Commands;

/// <summary>Words for what a study covers. Messages speak of problems only where one has several days.</summary>
internal static class Extent
{
    public static string Noun(Study study) => study.Problems.Length == study.Days.Length ? "day" : "problem";

    /// <summary>Such as "7 days", or "14 days in 2 problems".</summary>
    public static string Of(Study study) =>
        Words.Count(study.Days.Length, "day")
        + (study.Problems.Length == study.Days.Length ? "" : $" in {Words.Count(study.Problems.Length, "problem")}");
}
