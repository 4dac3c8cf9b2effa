namespace GridClear.Pipeline.Parsing;

/// <summary>Compares names as people mean them.</summary>
internal static class Spelling
{
    /// <summary>Letters and digits only, in lower case: "P Max (MW)" and "p_max_mw" are the same label.</summary>
    public static string Bare(this string label) =>
        string.Concat(label.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    /// <summary>A question to end a message with, if some candidate is close; otherwise the given remedy.</summary>
    public static string Suggest(string wrong, IEnumerable<string> candidates, string otherwise) =>
        Nearest(wrong, candidates) is { } nearest ? $"Did you mean {nearest.Quoted()}?" : otherwise;

    public static string? Nearest(string wrong, IEnumerable<string> candidates)
    {
        var (bare, best, least) = (wrong.Bare(), (string?)null, Math.Max(1, wrong.Length / 3) + 1);
        if (bare.Length is 0 or > 100)
            return null;
        foreach (var candidate in candidates)
            if (
                Math.Abs(candidate.Length - wrong.Length) <= least + 4
                && Distance(bare, candidate.Bare()) is var distance
                && distance < least
            )
                (best, least) = (candidate, distance);
        return best;
    }

    /// <summary>Edits needed, where a swap of neighbours is one.</summary>
    public static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        for (var j = 0; j <= b.Length; j++)
        {
            edits[i, j] =
                i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                        edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                    );
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
        }
        return edits[a.Length, b.Length];
    }
}
