namespace GridClear.Shared.Tables;

/// <summary>Named by the file's extension.</summary>
internal enum TableFormat
{
    Csv,
    Md,
    Tex,
    Xlsx,
}

/// <summary>One table as a file, for the report and for the dashboard's downloads.</summary>
internal static class TableFiles
{
    public static string FileName(this Table table, TableFormat format) => $"{table.Declared.Name}.{format.Word()}";

    public static void Write(Stream stream, Table table, TableFormat format)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        Action write = format switch
        {
            TableFormat.Csv => () => Csv.Write(writer, table),
            TableFormat.Md => () => Markdown.Write(writer, table),
            TableFormat.Tex => () => Latex.Write(writer, table, table.Declared.Meaning),
            TableFormat.Xlsx => () => Xlsx.Write(stream, table),
        };
        write();
    }
}
