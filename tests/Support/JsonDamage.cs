using System.Text.Json.Nodes;

namespace GridClear.Tests.Support;

/// <summary>Every way in which one value of a JSON document can go wrong.</summary>
internal static class JsonDamage
{
    private static readonly string[] Strangers = ["null", "\"x\"", "-1", "2147483647", "[]", "[null]", "{}"];

    public static IEnumerable<(string What, string Json)> Of(string json)
    {
        yield return ("cut off", json[..(json.Length / 2)]);
        var count = ValuesIn(JsonNode.Parse(json)).Count();
        for (var position = 1; position < count; position++)
            foreach (var change in Strangers.Append("removed").Append("repeated"))
            {
                var root = JsonNode.Parse(json);
                var value = ValuesIn(root).ElementAt(position);
                var what = $"{value.GetPath()} {change}";
                Apply(value, change);
                yield return (what, root.ToJsonString().Replace("again:", "", StringComparison.Ordinal));
            }
    }

    private static void Apply(JsonNode value, string change)
    {
        switch (change, value.Parent)
        {
            case ("removed", JsonArray items):
                items.Remove(value);
                break;
            case ("removed", JsonObject section):
                section.Remove(value.GetPropertyName());
                break;
            case ("repeated", JsonArray items):
                items.Add(value.DeepClone());
                break;
            case ("repeated", JsonObject section):
                section[$"again:{value.GetPropertyName()}"] = value.DeepClone();
                break;
            default:
                value.ReplaceWith(JsonNode.Parse(change));
                break;
        }
    }

    // The items of a list are alike, so the first stands for them all.
    private static IEnumerable<JsonNode> ValuesIn(JsonNode json) =>
        json switch
        {
            null => [],
            JsonObject section => [json, .. section.SelectMany(key => ValuesIn(key.Value))],
            JsonArray items => [json, .. items.Take(1).SelectMany(ValuesIn)],
            _ => [json],
        };
}
