using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using GridClear.Pipeline.Input;
using GridClear.Pipeline.Studies;

namespace GridClear.Pipeline.Output;

/// <summary>The study file of an export. It has every declared key, but for those whose work is already in the tables.</summary>
internal static class ExportedStudy
{
    public static ImmutableArray<IStudyKey> Carried =>
        [.. StudyKeys.All.Where(key => key.Name == Keys.TimeZone.Name || !ShapesTheTables(key))];

    /// <summary>Defaults are written too, so that the folder gives the same results if a default changes.</summary>
    public static string ToToml(Study study)
    {
        var toml = new StringBuilder(
            "# Written by gridclear export. The tables beside it already hold any scenario.\n"
        );
        if (study.Input.IsSynthetic)
            toml.Append("# " + Synthetic.Mark + "\n");
        var settings = study.Settings.With(Keys.InputPath, ".");
        foreach (var (section, keys) in settings.ToJson([Keys.InputPath, .. Carried]))
            toml.Append("\n[" + section + "]\n").AppendJoin("", Lines("", keys));
        return toml.ToString();
    }

    // The days are named one by one, and the transfer capacities lie in the folder under their usual name.
    private static bool ShapesTheTables(IStudyKey key) =>
        key.Name.Split('.')[0] is "input" or "scenario" or "observed"
        || InputFormats.Keys.Contains(key)
        || key.Name == Keys.Minutes.Name
        || key.Name == Keys.NtcTable.Name;

    private static IEnumerable<string> Lines(string prefix, JsonNode? keys) =>
        (keys as JsonObject ?? []).SelectMany(key =>
            key.Value is JsonObject
                ? Lines($"{prefix}{Name(key.Key)}.", key.Value)
                : [$"{prefix}{Name(key.Key)} = {Value(key.Value)}\n"]
        );

    private static string Name(string key) =>
        key.Length > 0 && key.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-') ? key : Quoted(key);

    private static string Value(JsonNode? value) =>
        value is JsonArray items ? $"[{string.Join(", ", items.Select(Value))}]"
        : value?.GetValueKind() == JsonValueKind.String ? Quoted(ValueKinds.Guarded(value.ToString()))
        : $"{value}";

    private static string Quoted(string text)
    {
        static string Escaped(char c) =>
            c is '"' or '\\' ? $"\\{c}"
            : char.IsControl(c) ? "\\u" + ((int)c).ToString("X4", CultureInfo.InvariantCulture)
            : c.ToString();
        return $"\"{string.Concat(text.Select(Escaped))}\"";
    }
}
