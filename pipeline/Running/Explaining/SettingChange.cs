using System.Text.Json.Nodes;
using GridClear.Pipeline.Studies;

namespace GridClear.Pipeline.Running.Explaining;

/// <summary>A study key on which two runs differ.</summary>
internal sealed record SettingChange(string Key, JsonNode? Before, JsonNode? After)
{
    public string Brief => After is JsonValue value && Shown(value).Length <= 20 ? $"{Key}={Shown(value)}" : Key;

    public static ImmutableArray<SettingChange> Between(JsonObject before, JsonObject after)
    {
        var (old, now) = (Flat("", before).ToDictionary(), Flat("", after).ToDictionary());
        return
        [
            .. now
                .Keys.Union(old.Keys)
                .Select(key => new SettingChange(key, old.GetValueOrDefault(key), now.GetValueOrDefault(key)))
                .Where(change =>
                    Shown(change.Before ?? DefaultOf(change.Key)) != Shown(change.After ?? DefaultOf(change.Key))
                ),
        ];
    }

    public override string ToString()
    {
        if (Before is not JsonArray old || After is not JsonArray now)
            return $"{Key} was {Shown(Before)}, and is {Shown(After)}";
        static IEnumerable<string> Lacking(string verb, JsonArray these, JsonArray those) =>
            these.Select(Shown).Except(those.Select(Shown)).ToList() is [_, ..] items
                ? [$"{verb} {Words.Some(items)}"]
                : [];
        return $"{Key} {string.Join(" and ", Lacking("gains", now, old).Concat(Lacking("loses", old, now)).DefaultIfEmpty("is in another order"))}";
    }

    // A run that was stored before a key existed had that key's default.
    private static JsonNode? DefaultOf(string name) =>
        StudyKeys.All.FirstOrDefault(key => key.Name == name)?.DefaultJson;

    private static string Shown(JsonNode? value) =>
        value is JsonArray items ? $"[{string.Join(", ", items.Select(Shown))}]" : value?.ToString() ?? "not set";

    private static IEnumerable<(string Key, JsonNode? Value)> Flat(string prefix, JsonObject section) =>
        section.SelectMany(pair =>
            pair.Value is JsonObject inner ? Flat($"{prefix}{pair.Key}.", inner) : [(prefix + pair.Key, pair.Value)]
        );
}
