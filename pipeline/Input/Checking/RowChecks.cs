using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>The checks that several tables share, and the ways of reporting rows.</summary>
internal sealed class RowChecks(SourceTable? nodes, Findings findings)
{
    // Each suggestion compares a name with all others, and a wrong file has thousands of wrong names.
    private const int MostSuggestions = 100;

    private int suggestions;

    /// <summary>Nothing, if the nodes could not be read.</summary>
    public HashSet<string>? NodeIds { get; } = nodes?.Table.Texts("node").ToHashSet();

    /// <summary>A heading may differ in case from the name that it stands for, as long as only one name fits.</summary>
    public static Func<string, string> Resolver(IEnumerable<string> names)
    {
        var alike = names.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        return name => alike[name].ToList() is [var only] ? only : name;
    }

    public void Unique(SourceTable source)
    {
        var ids = source.Ids;
        var first = ids.Positions();
        Fault(
            source,
            row => ids[row].Length > 0 && first[ids[row]] != row,
            row =>
                $"{source.IdColumn} {ids[row].Quoted()} already stands in {source.Place(first[ids[row]])}. Give each its own identifier, once."
        );
    }

    public void KnownNodes(SourceTable source, string column)
    {
        foreach (var (row, id) in source.Table.Texts(column).Index())
            if (id.Length > 0 && NodeIds?.Contains(id) == false)
                UnknownNode(source.Place(row), id);
    }

    public void UnknownNode(string place, string id) =>
        findings.Fault(
            place,
            $"node {id.Quoted()} is not in {nodes?.Source}. {Suggest(id, NodeIds ?? [], "Add it there, or correct it here.")}"
        );

    public string Suggest(string wrong, IEnumerable<string> known, string otherwise) =>
        Spelling.Suggest(wrong, suggestions++ < MostSuggestions ? known : [], otherwise);

    /// <summary>A fault for each such row.</summary>
    public void Fault(SourceTable source, Func<int, bool> applies, Func<int, string> message)
    {
        foreach (var row in Indices(source.Table.RowCount).Where(applies))
            findings.Fault(source.Place(row), message(row));
    }

    /// <summary>One note for all such rows.</summary>
    public void Note(SourceTable source, Func<int, bool> applies, string message)
    {
        if (Indices(source.Table.RowCount).Where(applies).ToList() is [var first, ..] rows)
            findings.Note(
                source.Place(first),
                $"{message}: {source.IdColumn} {Words.Some(rows.Select(row => source.Ids[row].Quoted()))}."
            );
    }
}
