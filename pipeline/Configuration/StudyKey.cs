using System.Globalization;
using System.Text.Json.Nodes;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Configuration;

/// <summary>A value as the user wrote it: a TOML array's items, or else one text.</summary>
/// <param name="Folder">What a path in it is relative to.</param>
internal sealed record Written(string Key, ImmutableArray<string> Items, bool IsArray, string Place, string Folder);

/// <summary>How one kind of value is read, and how it is recorded in a run.</summary>
internal sealed record ValueKind<T>(string Expects, Func<Written, Result<T>> Parse, Func<T, JsonNode?> ToJson);

internal interface IStudyKey
{
    /// <summary>Ends in <c>.*</c> for a family of keys whose last part is the user's, such as a fuel.</summary>
    string Name { get; }
    string Meaning { get; }
    string Expects { get; }
    JsonNode? DefaultJson { get; }
    Result<Setting> Parse(Written written);
}

internal sealed record Setting(object? Value, JsonNode? Json, string Place);

/// <summary>A study key, declared once. Parsing, suggestions, run.json and the manual follow from it.</summary>
internal sealed record StudyKey<T>(string Name, ValueKind<T> Kind, T Default, string Meaning) : IStudyKey
{
    public string Expects => Kind.Expects;

    public JsonNode? DefaultJson => Kind.ToJson(Default);

    public Result<Setting> Parse(Written written) =>
        Kind.Parse(written).Map(value => new Setting(value, Kind.ToJson(value), written.Place));
}

internal static class ValueKinds
{
    public static ValueKind<string> Text { get; } =
        Scalar<string>("text", (text, _) => text, text => text.Length == 0 ? null : text);

    public static ValueKind<string> Path { get; } =
        Scalar<string>(
            "a path",
            (text, written) =>
                text.Length == 0 || text.Contains('\0', StringComparison.Ordinal)
                    ? Wrong(text, "a path")
                    : System.IO.Path.GetFullPath(text, written.Folder),
            Text.ToJson
        );

    public static ValueKind<bool> Flag { get; } =
        Scalar<bool>(
            "true or false",
            (text, _) => bool.TryParse(text, out var flag) ? flag : Wrong(text, "true or false"),
            flag => flag
        );

    /// <summary>For a key whose default depends on the input, so that a run records no value that did not hold.</summary>
    public static ValueKind<bool?> FlagOrNothing { get; } =
        new(Flag.Expects, written => Flag.Parse(written).Map(flag => (bool?)flag), flag => flag);

    public static ValueKind<DateOnly> Date { get; } =
        Scalar<DateOnly>(
            "a date",
            (text, _) =>
                Times.Parse(text, DateOrder.Auto) is { IsOk: true } hour
                    ? hour.Value.Date
                    : Wrong(text, "a date such as 1989-03-15"),
            date => date.Iso()
        );

    public static ValueKind<double> Number(double min, double max) =>
        Scalar<double>(
            Range("a number", min, max),
            (text, _) =>
                double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && number >= min
                && number <= max
                    ? number
                    : Wrong(
                        text,
                        Range("a number", min, max)
                            + (text.Contains(',', StringComparison.Ordinal) ? ", with a decimal point" : "")
                    ),
            number => double.IsFinite(number) ? number : null
        );

    /// <summary>From 0 to 1, where a percentage is the likely mistake.</summary>
    public static ValueKind<double> Share(bool mayBeOne = true)
    {
        var expects = mayBeOne ? "a share from 0 to 1" : "a share from 0 to below 1";
        return Scalar<double>(
            expects,
            (text, _) =>
                !double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                || !(number >= 0)
                    ? Wrong(text, expects + ", with a decimal point")
                : (number < 1 || (number == 1 && mayBeOne)) && !text.EndsWith('%') ? number
                : Wrong(
                    text,
                    expects
                        + (number < 100 ? $": for {number.Exact()}%, write {Math.Round(number / 100, 12).Exact()}" : "")
                ),
            number => number
        );
    }

    /// <summary>A default below the range stands for "not set".</summary>
    public static ValueKind<int> Whole(int min, int max) =>
        Scalar<int>(
            Range("a whole number", min, max),
            (text, _) =>
                int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
                    ? number
                    : Wrong(text, Range("a whole number", min, max)),
            number => number < min ? null : number
        );

    /// <summary>The word <c>all</c> stands for the largest whole number.</summary>
    public static ValueKind<int> WholeOrAll(int min, int max)
    {
        var whole = Whole(min, max);
        var expects = whole.Expects + ", or all";
        return Scalar<int>(
            expects,
            (text, written) =>
                text.Bare() == "all" ? int.MaxValue
                : whole.Parse(written) is { IsOk: true } number ? number
                : Wrong(text, expects),
            number => number == int.MaxValue ? "all" : whole.ToJson(number)
        );
    }

    public static ValueKind<int> WholeAmong(params int[] choices)
    {
        var expects = "one of " + string.Join(", ", choices.Select(Words.Digits));
        return Scalar<int>(
            expects,
            (text, _) =>
                int.TryParse(text, CultureInfo.InvariantCulture, out var number) && choices.Contains(number)
                    ? number
                    : Wrong(text, expects),
            number => number
        );
    }

    public static ValueKind<T> Choice<T>()
        where T : struct, Enum
    {
        var expects = "one of " + string.Join(", ", Enum.GetValues<T>().Select(member => member.Word()));
        return Scalar<T>(
            expects,
            (text, _) =>
                Enum.GetValues<T>().Where(member => member.Word().Bare() == text.Bare()).ToList() is [var member]
                    ? member
                    : Wrong(text, expects),
            member => member.Word()
        );
    }

    /// <summary>A TOML array, or items between commas. The default array stands for "not set".</summary>
    public static ValueKind<ImmutableArray<T>> ListOf<T>(ValueKind<T> item) =>
        new(
            $"a list, each {item.Expects}",
            written =>
            {
                var texts = written.IsArray ? written.Items : [.. SplitList(written.Items[0])];
                var parsed = texts
                    .Select(text => item.Parse(written with { Items = [text], IsArray = false }))
                    .ToList();
                return parsed.All(value => value.IsOk)
                    ? parsed.Select(value => value.Value).ToImmutableArray()
                    : parsed.SelectMany(value => value.Faults).ToImmutableArray();
            },
            items => items.IsDefault ? null : new JsonArray([.. items.Select(item.ToJson)])
        );

    public static IEnumerable<string> SplitList(string text) =>
        text.Trim()
            .Trim('[', ']')
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(Unquoted);

    public static ValueKind<T> Scalar<T>(
        string expects,
        Func<string, Written, Result<T>> parse,
        Func<T, JsonNode?> toJson
    ) =>
        new(
            expects,
            written =>
                written.IsArray
                    ? new Fault("", $"is a list. Give {expects}.")
                    : parse(Unquoted(written.Items[0].Trim()), written),
            toJson
        );

    public static Fault Wrong(string text, string expects) => new("", $"cannot be {text.Quoted()}. Give {expects}.");

    /// <summary>What to write so that a text is read as it is, even with quotes or spaces at its ends.</summary>
    public static string Guarded(string text) => Unquoted(text.Trim()) == text ? text : $"'{text}'";

    private static string Unquoted(string text) => text is ['"', .., '"'] or ['\'', .., '\''] ? text[1..^1] : text;

    private static string Range(string noun, double min, double max) => $"{noun} from {min.Exact()} to {max.Exact()}";
}
