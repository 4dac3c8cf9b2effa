using System.Text.Json.Nodes;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Writing;

/// <summary>A file's name, and how to make its content. Only an <see cref="OutputFolder"/> puts it on disk.</summary>
internal sealed record OutputFile(string Name, Action<Stream> Write)
{
    public static string NameOf(TableSchema schema) => schema.Name + ".csv";

    public static OutputFile OfText(string name, Action<TextWriter> write) => new(name, stream =>
        {
            using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
            write(writer);
        });

    public static OutputFile OfTable(Table table) => OfText(NameOf(table.Declared), writer => Csv.Write(writer, table));

    public static OutputFile OfJson(string name, JsonObject json) =>
        OfText(name, writer => writer.Write(json.ToJsonString(StoredJson.Files.Options) + "\n"));
}
