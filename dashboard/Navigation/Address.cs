using Microsoft.AspNetCore.WebUtilities;

namespace GridClear.Dashboard.Navigation;

/// <summary>A page and its whole selection, as the browser's address holds them.</summary>
internal sealed record Address(string Path, ImmutableSortedDictionary<string, string> Query)
{
    private static readonly string[] SharedByPages = ["run", "days", "area", "design", "rule", "theme"];

    public string? this[string key] => Query.GetValueOrDefault(key);

    public static Address Parse(string address)
    {
        var uri = new Uri(new("http://localhost"), address);
        return new(
            "/" + uri.AbsolutePath.Trim('/').ToLowerInvariant(),
            QueryHelpers
                .ParseQuery(uri.Query)
                .ToImmutableSortedDictionary(pair => pair.Key, pair => pair.Value[^1] ?? "", StringComparer.Ordinal)
        );
    }

    public Address With(string key, string value) => this with { Query = Query.SetItem(key, value) };

    public Address Without(params string[] keys) => this with { Query = Query.RemoveRange(keys) };

    public Address Only(params string[] keys) => Without([.. Query.Keys.Except(keys)]);

    /// <summary>Another page, with the part of the selection that pages share.</summary>
    public Address To(string path) => Only(SharedByPages) with { Path = path };

    public override string ToString() =>
        Path
        + (Query.IsEmpty ? "" : "?")
        + string.Join(
            '&',
            Query.Select(pair => $"{Uri.EscapeDataString(pair.Key)}={Uri.EscapeDataString(pair.Value)}")
        );
}
