namespace GridClear.Tests.Pipeline.Input;

/// <summary>Small inputs in situations that the users of other tools have reported, each with its study file.</summary>
public sealed class ReportedCaseTests : IDisposable
{
    private readonly Sandbox box = new();

    public static TheoryData<string> Cases =>
        [.. Places.WhyNoData is null ? Expected.Select(row => row["case"]) : [""]];

    private static List<CsvRow> Expected => Sandbox.ReadCsv(Places.Data("reported", "expected.csv"));

    public void Dispose() => box.Dispose();

    [RealDataTheory]
    [MemberData(nameof(Cases))]
    public void The_cost_is_right_or_a_message_names_the_cause(string name)
    {
        var expected = Expected.Single(row => row["case"] == name);
        var ran = box.Command(box.Arguments("run", Places.Data("reported", name)));

        // The case's own name stands in most messages, and names nothing.
        var messages = ran.Error.Replace(name, "", StringComparison.Ordinal);
        var isNamed =
            expected["or_names"] is { Length: > 0 } word
            && ran.ExitCode is 0 or 2
            && messages.Contains(word, StringComparison.OrdinalIgnoreCase);
        if (isNamed)
            return;
        ran.Succeeded();
        Assert.True(expected["nodal_total_eur"].Length > 0, $"no '{expected["or_names"]}' in:\n{messages}");
        var cost = expected.Number("nodal_total_eur");
        Assert.Equal(
            cost,
            box.Table("costs").Where(row => row["design"] == "nodal").Sum(row => row.Number("total_eur")),
            tolerance: Math.Max(0.005, cost * expected.Number("tolerance"))
        );
    }
}
