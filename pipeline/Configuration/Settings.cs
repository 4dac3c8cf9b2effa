using System.Text.Json.Nodes;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Configuration;

/// <summary>The value of every study key: what was written, or else its default.</summary>
internal sealed record Settings(ImmutableSortedDictionary<string, Setting> Given)
{
    public static Settings Defaults { get; } =
        new(ImmutableSortedDictionary.Create<string, Setting>(StringComparer.Ordinal));

    public Conventions Conventions =>
        new(Get(Keys.Decimal), Get(Keys.DateOrder), Get(Keys.TimeZone), Get(Keys.Encoding));

    public T Get<T>(StudyKey<T> key) => Given.GetValueOrDefault(key.Name)?.Value is T value ? value : key.Default;

    public bool Has(IStudyKey key) => Given.ContainsKey(key.Name);

    public string PlaceOf(IStudyKey key) => Given.GetValueOrDefault(key.Name)?.Place ?? key.Name;

    /// <summary>The keys of a family, by their last part.</summary>
    public IEnumerable<(string Name, T Value, string Place)> Family<T>(StudyKey<T> family) =>
        Given
            .Where(pair => IsOf(family, pair.Key))
            .Select(pair =>
                (
                    pair.Key[(family.Name.Length - 1)..],
                    pair.Value.Value is T value ? value : family.Default,
                    pair.Value.Place
                )
            );

    public Settings With<T>(StudyKey<T> key, T value) =>
        new(Given.SetItem(key.Name, new(value, key.Kind.ToJson(value), PlaceOf(key))));

    /// <summary>Lays values over these. Days replace a year and weeks from below, and the other way round.</summary>
    public Settings Overlaid(IReadOnlyList<Written> layer, ImmutableArray<IStudyKey> keys, Findings findings)
    {
        bool Sets(IStudyKey key) => layer.Any(written => written.Key == key.Name);
        var given = Given;
        if (Sets(Keys.Days))
            given = given.Remove(Keys.Year.Name).Remove(Keys.Weeks.Name);
        if (Sets(Keys.Year) || Sets(Keys.Weeks))
            given = given.Remove(Keys.Days.Name);
        foreach (var written in layer)
        {
            if (keys.FirstOrDefault(key => Names(key, written.Key)) is not { } key)
                findings.Fault(
                    written.Place,
                    $"the key {written.Key.Quoted()} is not known. Did you mean {Nearest(written.Key, keys).Quoted()}?"
                );
            else if (key.Parse(written) is var setting && setting.IsOk)
                given = given.SetItem(written.Key, setting.Value);
            else
                foreach (var fault in setting.Faults)
                    findings.Fault(written.Place, $"{written.Key} {fault.Message}");
        }
        return new(given);
    }

    /// <summary>Every key that has a value, by section.</summary>
    public JsonObject ToJson(IEnumerable<IStudyKey> keys)
    {
        var json = new JsonObject();
        void Put(IEnumerable<string> sections, string name, JsonNode? value)
        {
            if (value is not null)
                sections.Aggregate(json, (parent, section) => (JsonObject)(parent[section] ??= new JsonObject()))[
                    name
                ] = value.DeepClone();
        }
        foreach (var (key, parts) in keys.Select(key => (key, key.Name.Split('.'))))
            if (parts[^1] != "*")
                Put(
                    parts[..^1],
                    parts[^1],
                    Given.TryGetValue(key.Name, out var setting) ? setting.Json : key.DefaultJson
                );
            else
                foreach (var (name, member) in Given.Where(pair => IsOf(key, pair.Key)))
                    Put(parts[..^1], name[(key.Name.Length - 1)..], member.Json);
        return json;
    }

    public static bool Names(IStudyKey key, string name) => key.Name == name || IsOf(key, name);

    private static bool IsOf(IStudyKey family, string name) =>
        family.Name.EndsWith('*')
        && name.Length >= family.Name.Length
        && name.StartsWith(family.Name[..^1], StringComparison.Ordinal);

    // The right name under a wrong section, or a part of the right name, is nearer than any misspelling.
    private static string Nearest(string wrong, ImmutableArray<IStudyKey> keys)
    {
        var (whole, last) = (
            wrong[..Math.Min(wrong.Length, 100)].Bare(),
            wrong[..Math.Min(wrong.Length, 100)].Split('.')[^1].Bare()
        );
        return keys.Select(key => key.Name)
            .OrderBy(name =>
            {
                var (ending, edits) = (name.Split('.')[^1].Bare(), Spelling.Distance(whole, name.Bare()));
                var byEnding =
                    ending.Length == 0 ? int.MaxValue
                    : last.Length > 2 && ending.Contains(last, StringComparison.Ordinal) ? (ending == last ? 1 : 2)
                    : 1 + 2 * Spelling.Distance(last, ending);
                return (Math.Min(edits, byEnding), edits);
            })
            .First();
    }
}
