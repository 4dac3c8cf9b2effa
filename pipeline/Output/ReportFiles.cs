using GridClear.Pipeline.Studies;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Statistics;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output;

/// <summary>The paper's tables: a file each as CSV, Markdown and LaTeX, and all together as documents and a workbook.</summary>
internal static class ReportFiles
{
    private static readonly TableFormat[] OfEachTable = [TableFormat.Csv, TableFormat.Md, TableFormat.Tex];

    public static OutputPlan Plan { get; } =
        ResultFiles.Plan(
            "report",
            [
                .. PaperTables.Names.SelectMany(name => OfEachTable.Select(format => $"{name}.{format.Word()}")),
                "report.md",
                "report.tex",
                "report.xlsx",
            ]
        );

    public static Fault? Obstacle(Study study) =>
        study.Designs.FirstOrDefault(design => study.RulesFor(design).IsEmpty) is { } unpriced
            ? new(
                study.Settings.PlaceOf(Keys.Pricing),
                $"a report needs prices, but no rule prices {unpriced.Name.Quoted()}. Add ip, ch or join."
            )
            : null;

    public static IEnumerable<OutputFile> Of(StoredRun run, Action<Fault> warn)
    {
        if (run.Days.IsEmpty)
            yield break;
        var tables = PaperTables.Of(run, run.Days);
        foreach (var table in tables)
        foreach (var format in OfEachTable)
            yield return new(table.FileName(format), stream => TableFiles.Write(stream, table, format));

        var costs = Costs.ByDesign(run, run.Days);
        var title =
            $"{run.Index.Name}: {Words.Count(run.DayCount, "day")}, {Words.Count(run.Designs.Length, "design")}";
        string[] findings = [Verdict.Answer(costs), .. Verdict.CloseCalls(costs), .. Caveats.Of(run)];
        var filled = tables.Where(table => table.RowCount > 0).ToList();
        yield return OutputFile.OfText("report.md", writer => WriteMarkdown(writer, title, findings, filled));
        yield return OutputFile.OfText("report.tex", writer => WriteLatex(writer, title, findings, filled));
        var about = Report
            .Of<(string Sheet, string Text)>(
                "about",
                title,
                [
                    ("", title),
                    .. findings.Select(text => ("", text)),
                    .. filled.Select(table => (table.Declared.Name, table.Declared.Meaning)),
                ]
            )
            .Text("sheet", row => row.Sheet)
            .Text("about", row => row.Text);
        Table[] sheets = [about.ToTable(), .. filled];
        if (sheets.Where(Xlsx.Cuts).Select(sheet => sheet.Declared.Name).ToList() is [_, ..] cut)
            warn(
                new(
                    "report.xlsx",
                    $"a cell holds {Words.Count(Xlsx.LongestText, "character")}, so longer names are cut in {Words.Some(cut)}. The other files have them whole."
                )
            );
        yield return new("report.xlsx", stream => Xlsx.Write(stream, sheets));
    }

    private static void WriteMarkdown(TextWriter writer, string title, string[] findings, List<Table> tables)
    {
        writer.Write($"# {Markdown.Escaped(title)}\n\n{string.Join("\n\n", findings.Select(Markdown.Escaped))}\n");
        foreach (var table in tables)
        {
            writer.Write($"\n## {Markdown.Escaped(table.Declared.Meaning)}\n\n");
            Markdown.Write(writer, table);
            var terms = table.Declared.Columns.Where(column => column.Meaning.Length > 0).ToList();
            if (terms.Count > 0)
                writer.Write(
                    "\n"
                        + string.Concat(
                            terms.Select(column => Markdown.Escaped($"- {column.Name}: {column.Meaning}") + "\n")
                        )
                );
        }
    }

    private static void WriteLatex(TextWriter writer, string title, string[] findings, List<Table> tables)
    {
        writer.Write(
            "\\documentclass{article}\n\\usepackage[a4paper,landscape,margin=2cm]{geometry}\n\\usepackage{booktabs,longtable}\n\\begin{document}\n"
        );
        writer.Write(
            $"\\section*{{{Latex.Escaped(title)}}}\n{string.Join("\n\n", findings.Select(Latex.Escaped))}\n\n"
        );
        foreach (var table in tables)
            Latex.Write(writer, table, table.Declared.Meaning);
        writer.Write("\\end{document}\n");
    }
}
