using GridClear.Pipeline.Input.Europe;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline;

/// <summary>The manual's reference tables follow from the declarations. <c>make docs</c> rewrites them.</summary>
public sealed class ReferencePageTests
{
    [Fact]
    public void Study_keys() =>
        Generated(
            "study.md",
            "keys",
            string.Concat(
                StudyKeys
                    .All.GroupBy(key => key.Name.Split('.')[0])
                    .Select(section =>
                        $"\n### `[{section.Key}]`\n\n| key | value | default | meaning |\n|---|---|---|---|\n"
                        + string.Concat(
                            section.Select(key =>
                                $"| `{key.Name}` | {key.Expects} | {(key.DefaultJson is { } value ? $"`{value.ToJsonString()}`" : "")} | {key.Meaning} |\n"
                            )
                        )
                    )
            )
        );

    [Fact]
    public void Input_tables() =>
        Generated("input.md", "tables", Describe([.. InputTables.All, InputTables.Ntc], ".csv", withDefaults: true));

    [Fact]
    public void Output_tables() => Generated("output.md", "tables", Describe(Declared(typeof(OutputTables)), ".csv"));

    [Fact]
    public void Observed_tables() =>
        Generated("backtest.md", "observed", Describe(ObservedTables.All, ".csv", withDefaults: true));

    [Fact]
    public void Backtest_tables() => Generated("backtest.md", "tables", Describe(BacktestTables.All, ".csv"));

    [Fact]
    public void Artifact_tables() =>
        Generated(
            "artifacts.md",
            "tables",
            Describe([.. Declared(typeof(ArtifactTables)), .. QualityTables.All], ".parquet")
        );

    [Fact]
    public void European_sources() =>
        Generated(
            "europe.md",
            "sources",
            "\n| data | from | copy on GitHub, and commit | terms |\n|---|---|---|---|\n"
                + string.Concat(
                    Publications.All.Select(source =>
                        $"| {source.Subject} | {source.Origin} | `{source.Repository}`, `{source.Commit[..7]}` | {source.Terms} |\n"
                    )
                )
        );

    [Fact]
    public void European_assumptions() =>
        Generated(
            "europe.md",
            "assumptions",
            "\n| key | default | basis | meaning |\n|---|---|---|---|\n"
                + string.Concat(
                    Assumptions.All.Select(row =>
                        $"| `{row.Key.Name}` | {row.Key.Default.Exact()} | {row.Basis.Word()} | {row.Key.Meaning} |\n"
                    )
                )
        );

    [Fact]
    public void European_fixed_values() =>
        Generated(
            "europe.md",
            "fixed values",
            "\n| what | value | basis |\n|---|---|---|\n"
                + string.Concat(FixedValue.All.Select(row => $"| {row.Subject} | {row.Value} | {row.Basis.Word()} |\n"))
        );

    private static IEnumerable<TableSchema> Declared(Type type) =>
        type.GetFields()
            .OrderBy(field => field.MetadataToken)
            .Select(field => field.GetValue(null))
            .OfType<TableSchema>();

    private static string Describe(IEnumerable<TableSchema> schemas, string ending, bool withDefaults = false)
    {
        string Row(string name, Column column) =>
            $"| {name} | {column.Unit} | {column.Meaning} |"
            + (
                !withDefaults ? ""
                : column.IsRequired ? " required |"
                : double.IsNaN(column.Default) ? " empty |"
                : $" {column.Default.Exact()} |"
            )
            + "\n";
        return string.Concat(
            schemas.Select(schema =>
                $"\n### `{schema.Name}{ending}`\n\n{schema.Meaning.TrimEnd('.')}.\n\n"
                + (
                    withDefaults
                        ? "| column | unit | meaning | default |\n|---|---|---|---|\n"
                        : "| column | unit | meaning |\n|---|---|---|\n"
                )
                + string.Concat(schema.Columns.Select(column => Row($"`{column.Name}`", column)))
                + (schema.Further is { } further ? Row(further.Name, further) : "")
            )
        );
    }

    private static void Generated(string page, string name, string expected)
    {
        var path = Path.Combine(Places.Checkout, "docs", page);
        var (text, opening) = (File.ReadAllText(path), $"<!-- make docs: {name} -->\n");
        var start = text.IndexOf(opening, StringComparison.Ordinal) + opening.Length;
        var end = text.IndexOf("\n<!-- end -->", start, StringComparison.Ordinal);
        if (Environment.GetEnvironmentVariable("GRIDCLEAR_WRITE_DOCS") == "1")
            File.WriteAllText(path, text = text[..start] + expected + text[end..]);
        Assert.True(
            text.Contains(opening + expected + "\n<!-- end -->", StringComparison.Ordinal),
            $"docs/{page} is out of date. Run make docs."
        );
    }
}
