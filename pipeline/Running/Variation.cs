using GridClear.Pipeline.Input;
using GridClear.Pipeline.Studies;

namespace GridClear.Pipeline.Running;

/// <summary>A study key and the values that a sweep gives it, as the user wrote them.</summary>
internal sealed record Variation(string Key, ImmutableArray<string> Values)
{
    private const int MostCombinations = 10_000;
    private const string Example =
        "such as market.security_margin=0.1,0.2,0.3, or market.pricing=[ip],[ip,ch] for lists";

    public static Result<ImmutableArray<Variation>> Parse(IEnumerable<string> arguments)
    {
        var (findings, all) = (new Findings(), new List<Variation>());
        foreach (var argument in arguments)
        {
            var place = $"--vary {argument}";
            if (argument.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var text])
                findings.Fault(place, $"there are no values. Write key=a,b,c, {Example}.");
            else if (Split(text) is not { } values)
                findings.Fault(place, $"a bracket or quote is not matched. Write key=a,b,c, {Example}.");
            else if (values.Contains(""))
                findings.Fault(place, "a value is empty. Remove the spare comma, or write [] for an empty list.");
            else if (values.CountBy(value => value).FirstOrDefault(value => value.Value > 1).Key is { } twice)
                findings.Fault(
                    place,
                    $"the value {twice.Quoted()} stands twice. Give each once, with a decimal point in numbers."
                );
            else if (all.Exists(earlier => earlier.Key == key))
                findings.Fault(place, $"{key} is varied twice. Give all its values in one --vary.");
            else
                all.Add(new(key, [.. values]));
        }
        if (
            all.Aggregate(1.0, (count, variation) => count * variation.Values.Length) is > MostCombinations and var many
        )
            findings.Fault(
                "--vary",
                $"these values give {many.Rounded()} combinations. Split the sweep into parts of at most {Words.Count(MostCombinations, "combination")}."
            );
        return findings.Unless(() => all.ToImmutableArray());
    }

    /// <summary>Every choice of one value per key, as overrides. The last key changes fastest.</summary>
    public static ImmutableArray<ImmutableArray<Written>> Combinations(
        IEnumerable<Variation> variations,
        string folder
    ) =>
        variations.Aggregate(ImmutableArray.Create(ImmutableArray<Written>.Empty), (sofar, variation) =>
            [
                .. from chosen in sofar
                from value in variation.Values
                select chosen.Add(
                    new(variation.Key, [value], IsArray: false, $"--vary {variation.Key}={value}", folder)
                ),
            ]
        );

    // Only commas outside brackets and double quotes part the values.
    private static List<string>? Split(string text)
    {
        var (values, start, depth, isQuoted) = (new List<string>(), 0, 0, false);
        foreach (var (at, character) in (text + ",").Index())
        {
            isQuoted ^= character == '"';
            if (isQuoted)
                continue;
            depth +=
                character == '[' ? 1
                : character == ']' ? -1
                : 0;
            if (depth < 0)
                return null;
            if (character != ',' || depth > 0)
                continue;
            values.Add(text[start..at].Trim());
            start = at + 1;
        }
        return start > text.Length ? values : null;
    }
}
