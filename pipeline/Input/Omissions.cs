using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input;

/// <summary>What a reader left out or changed. Each is a warning, and a row of the data-quality record.</summary>
internal sealed class Omissions(string source, Findings findings)
{
    private readonly QualityLog log = new();

    /// <param name="advice">What only the warning says, such as the key that changes it.</param>
    public void Add<T>(
        string part,
        string finding,
        IEnumerable<T> items,
        Func<T, string> name,
        Func<T, double>? mw = null,
        string advice = ""
    )
    {
        var all = items.ToList();
        if (all.Count == 0)
            return;
        log.Add(part, finding, all, name, mw);
        var size = mw is null ? "" : $" with {all.Sum(mw).Rounded(1)} MW";
        findings.Note(
            source,
            $"{part}: {finding} ({((double)all.Count).Rounded()}{size}: {Words.Some(all.Select(item => name(item).Quoted()), 3)}). {advice}".TrimEnd()
        );
    }

    public ImmutableArray<(Stage Stage, Table Table)> ToQuality(Stage stage) =>
        log.ToTable() is { RowCount: > 0 } table ? [(stage, table)] : [];
}
