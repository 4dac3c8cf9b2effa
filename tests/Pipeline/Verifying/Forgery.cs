using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Verifying;

/// <summary>Forged artifacts get fresh checksums, so that only the audit's own arithmetic can catch them.</summary>
internal static class Forgery
{
    public static void Forge(this Sandbox box, Artifact artifact, Func<Contents, Contents> change)
    {
        var schemas = typeof(ArtifactTables).GetFields().Select(field => field.GetValue(null)).OfType<TableSchema>();
        var contents = new Contents([.. schemas.Where(artifact.Has).Select(artifact.Read)])
        {
            Figures = artifact.Manifest.Figures,
            Digests = artifact.Manifest.Digests,
        };
        Directory.Delete(artifact.Folder, recursive: true);
        box.Store.Write(artifact.Manifest.Recipe, change(contents));
    }

    /// <summary>Gives an artifact those tables of another that both have.</summary>
    public static void Graft(this Sandbox box, Artifact artifact, Artifact source, Func<string, bool> isTaken)
    {
        Table Grafted(Table own) =>
            isTaken(own.Declared.Name) && source.Has(own.Declared) ? source.Read(own.Declared) : own;
        box.Forge(artifact, contents => contents with { Tables = [.. contents.Tables.Select(Grafted)] });
    }

    public static void Forge(this Sandbox box, Artifact artifact, TableSchema schema, Func<Table, Table> change)
    {
        Assert.True(artifact.Has(schema), $"the artifact has no table {schema.Name}");
        box.Forge(artifact, contents =>
            contents with
            {
                Tables =
                [
                    .. contents.Tables.Select(table => table.Declared.Name == schema.Name ? change(table) : table),
                ],
            }
        );
    }

    public static void Forge(
        this Sandbox box,
        Artifact artifact,
        TableSchema schema,
        string column,
        int row,
        double value
    ) => box.Forge(artifact, schema, table => table.With(column, table.Numbers(column).SetItem(row, value).ToArray()));

    /// <summary>Replaces a column's values from an item's first row on.</summary>
    public static Table Set(this Table table, string item, string column, params double[] values)
    {
        var first = table.Texts(table.Declared.Columns[1].Name).IndexOf(item);
        Assert.True(first >= 0, $"{table.Declared.Name} has no rows for {item}");
        T[] Replaced<T>(ImmutableArray<T> old, IEnumerable<T> part) =>
            [.. old[..first], .. part, .. old[(first + values.Length)..]];
        return table.HasNumbers(column)
            ? table.With(column, Replaced(table.Numbers(column), values))
            : table.With(column, Replaced(table.Integers(column), values.Select(value => (int)value)));
    }
}
