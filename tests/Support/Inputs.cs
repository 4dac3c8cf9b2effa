using GridClear.Pipeline.Commands;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Support;

/// <summary>Reads a sandbox's input as a run does, but stops before any solve.</summary>
internal static class Inputs
{
    public static string Sample(params string[] parts) => Path.Combine([Places.Checkout, "tests", "formats", .. parts]);

    /// <summary>Copies a folder or a file of <c>tests/formats</c> into the input folder.</summary>
    public static Sandbox WithSample(this Sandbox box, string name) =>
        Directory.Exists(Sample(name)) ? box.With(Sample(name)) : box.WriteBytes(name, File.ReadAllBytes(Sample(name)));

    public static Sandbox WriteBytes(this Sandbox box, string file, byte[] bytes)
    {
        File.WriteAllBytes(Path.Combine(box.Input, file), bytes);
        return box;
    }

    public static Sandbox Without(this Sandbox box, params string[] files)
    {
        foreach (var file in files)
            File.Delete(Path.Combine(box.Input, file));
        return box;
    }

    public static Result<Study> Load(this Sandbox box, params string[] sets) => box.LoadFrom(box.Input, sets);

    public static Result<Study> LoadFrom(this Sandbox box, string path, params string[] sets) =>
        new StudyRequest(path, box.Store, [.. sets], Jobs: 1, Out: null).Load(
            new(box.Store, MayWrite: true, box.Solver, _ => { }, default)
        );

    public static PlainTables Tables(this Result<Study> study) => study.Value.System.Tables;

    /// <summary>The plain tables as text. Results follow from these alone.</summary>
    public static string AsText(this Result<Study> study)
    {
        using var text = new StringWriter();
        foreach (var table in study.Tables().All)
            Csv.Write(text, table);
        return text.ToString();
    }

    public static double[] Column(this Table table, string name) =>
        [.. table.Numbers(name).Select(value => Math.Round(value, 9))];

    public static Result<Study> Warned(this Result<Study> study, params string[] parts)
    {
        Holds(study.Value.Notes, parts);
        return study;
    }

    public static void Refused<T>(this Result<T> result, params string[] parts) => Holds(result.Faults, parts);

    private static void Holds(IEnumerable<Fault> messages, string[] parts)
    {
        var all = string.Join('\n', messages);
        Assert.All(parts, part => Assert.True(all.Contains(part, StringComparison.Ordinal), $"no '{part}' in:\n{all}"));
    }
}
