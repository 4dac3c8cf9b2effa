using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>A table of series, and the columns of other tables whose cells name its columns.</summary>
/// <param name="Noun">What one of its columns is called in a message.</param>
internal sealed record SeriesUse(TableSchema Series, string Noun, (TableSchema Table, string Column)[] NamedIn)
{
    public static readonly SeriesUse Profiles = new(
        InputTables.Availability,
        "profile",
        [
            (InputTables.Units, "profile"),
            (InputTables.Units, "min_profile"),
            (InputTables.Lines, "profile"),
            (InputTables.Links, "profile"),
            (InputTables.Links, "back_profile"),
        ]
    );

    public static readonly ImmutableArray<SeriesUse> All =
    [
        Profiles,
        new(InputTables.FuelPrices, "fuel price", [(InputTables.Units, "fuel_price")]),
        new(InputTables.Inflows, "inflow", [(InputTables.Storage, "inflow")]),
    ];

    public string IsMissing => $"{Series.Name}.csv is missing";

    public IEnumerable<string> NamesIn(SourceTables tables) =>
        NamedIn.SelectMany(use => tables[use.Table]?.Table.Texts(use.Column) ?? []).Where(name => name.Length > 0);

    public void NoteUnused(string source, IEnumerable<string> names, Findings findings)
    {
        if (names.Select(Words.Quoted).ToList() is [_, ..] unused)
            findings.Note(source, $"nothing has the {Noun} {Words.Some(unused)}, so it is ignored.");
    }

    /// <summary>The tables, with each name spelled as its column is.</summary>
    public SourceTables Resolve(SourceTables read, RowChecks rows, Findings findings)
    {
        // Where the series could not be read, no unit is blamed for naming one.
        if (read.Unreadable.Contains(Series.Name))
            return read;
        var series = read[Series];
        string[] known = [.. series?.Headings ?? []];
        var resolve = RowChecks.Resolver(known);
        foreach (var (schema, column) in NamedIn)
        {
            if (read[schema] is not { } source)
                continue;
            string[] names = [.. source.Table.Texts(column).Select(resolve)];
            var unknown = names.Where(name => name.Length > 0).Except(known).ToHashSet();
            if (series is not null)
                rows.Fault(
                    source,
                    row => unknown.Contains(names[row]),
                    row =>
                        $"{column} {names[row].Quoted()} is not a column of {series.Source}. {rows.Suggest(names[row], known, $"Add that column, or leave {column} empty.")}"
                );
            else if (unknown.Count > 0)
                findings.Fault(
                    source.Place(Array.FindIndex(names, unknown.Contains)),
                    $"{IsMissing}, and {column} names {Words.Some(unknown.Select(Words.Quoted))}. Add that table, or leave {column} empty."
                );
            read = read.With(source with { Table = source.Table.With(column, names) });
        }
        if (series is not null && NamedIn.All(use => !read.Unreadable.Contains(use.Table.Name)))
            NoteUnused(series.Source, known.Except(NamesIn(read)), findings);
        return read;
    }
}
