using System.Text;

namespace GridClear.Tests.Pipeline.Input;

/// <summary>Damaged input gives a study or faults with a place and a remedy. <c>GRIDCLEAR_MUTATIONS</c> sets the rounds.</summary>
public sealed class MutationTests
{
    private static readonly string[] Tokens =
    [
        "",
        "\"",
        "'",
        ",",
        ";",
        "\t",
        "\n",
        "\r",
        " ",
        "-",
        ".",
        "0",
        "1",
        "-1",
        "2",
        "4",
        "1e308",
        "-1e308",
        "1e-300",
        "99999999999",
        "inf",
        "-inf",
        "NaN",
        "True",
        "1.459",
        "1,5",
        "[",
        "]",
        "{",
        "}",
        "%",
        "%{\n",
        "...",
        "=",
        "\0",
        "\uFEFF",
        "ü",
        "sep=;\n",
        "time",
        "total",
        "name",
        "a",
        "M",
        "2025-03-30T02:00",
        "2299-12-31T24:00-14:00",
        "1801-01-01T00:00+14:00",
        "03/04/2025",
        "[MW]",
    ];

    private static int Rounds =>
        int.TryParse(Environment.GetEnvironmentVariable("GRIDCLEAR_MUTATIONS"), out var rounds) ? rounds : 200;

    [Theory]
    [InlineData("plain", "")]
    [InlineData("plain", "input.time_zone=Europe/Berlin")]
    [InlineData("flexible", "")]
    [InlineData("flexible", "period.days_per_problem=all")]
    [InlineData("exports", "period.minutes=15")]
    [InlineData("pypsa", "input.start_costs=true")]
    [InlineData("pypsa", "pypsa.resample=true")]
    [InlineData("matpower", "")]
    [InlineData("curves", "input.start_costs=true")]
    [InlineData("exports", "series.fill_hours=1")]
    [InlineData("parquet", "")]
    [InlineData("plain.xlsx", "")]
    [InlineData("pypsa.nc", "")]
    public async Task Never_crashes_or_hangs(string sample, string set)
    {
        using var box = Prepared(new(), sample);
        string[] sets = set.Length > 0 ? [set] : [];
        Assert.Empty(box.Load(sets).Faults);
        var pattern = sample == "parquet" ? "*.parquet" : "*";
        var files = Directory.GetFiles(box.Input, pattern).Order(StringComparer.Ordinal).ToArray();
        var refused = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            var file = files[random.Next(files.Length)];
            var clean = File.ReadAllBytes(file);
            var isText = Path.GetExtension(file) is ".csv" or ".m";
            File.WriteAllBytes(
                file,
                Enumerable
                    .Range(0, random.Next(1, 4))
                    .Aggregate(clean, (bytes, _) =>
                        isText && random.Next(5) > 0 ? Retyped(bytes, random) : Damaged(bytes, random)
                    )
            );
            try
            {
                // The wait only ends a hang. It measures nothing.
                var faults = (await Task.Run(() => box.Load(sets)).WaitAsync(TimeSpan.FromMinutes(2))).Faults;
                Assert.All(faults, fault =>
                    Assert.True(fault.Place.Length > 0 && fault.Message[^1] is '.' or '?', fault.ToString())
                );
                refused += faults.IsEmpty ? 0 : 1;
            }
            catch (Exception failure)
            {
                Assert.Fail(
                    $"seed {seed}, {Path.GetFileName(file)}: {failure}\n{(isText ? File.ReadAllText(file) : "")}"
                );
            }
            File.WriteAllBytes(file, clean);
        }
        Assert.InRange(refused, Rounds / 10, Rounds - 1);
    }

    private static Sandbox Prepared(Sandbox box, string sample) =>
        sample switch
        {
            "exports" => box.WithExports().Without("links.csv", "zones.csv"),
            "parquet" => box.WithSample("plain")
                .Without("demand.csv", "availability.csv", "lines.csv")
                .WithSample(sample),
            "curves" => box.WithSample("matpower")
                .Replace("five.m", "2 0 0 2 14 0", "1 5 0 3 0 0 20 200 40 500")
                .Replace("five.m", "2 0 0 2 15 0", "2 9 0 3 0.01 15 80")
                .Replace("five.m", "170 0", "170 20"),
            _ => box.WithSample(sample),
        };

    // Replaces a cell, adds to one, or repeats, moves or drops a line.
    private static byte[] Retyped(byte[] bytes, Random random)
    {
        var lines = Encoding.UTF8.GetString(bytes).Split('\n').ToList();
        var (at, token) = (random.Next(lines.Count), Tokens[random.Next(Tokens.Length)]);
        var (line, kind) = (lines[at], random.Next(8));
        var separator = line.Contains(',', StringComparison.Ordinal) ? ',' : ' ';
        var cells = line.Split(separator);
        var cell = random.Next(cells.Length);
        cells[cell] = kind == 3 ? cells[cell].Insert(random.Next(cells[cell].Length + 1), token) : token;
        if (kind >= 3)
            lines[at] = string.Join(separator, cells);
        if (kind < 2)
            lines.RemoveAt(at);
        if (kind is 1 or 2)
            lines.Insert(random.Next(lines.Count + 1), line);
        return Encoding.UTF8.GetBytes(string.Join('\n', lines));
    }

    private static byte[] Damaged(byte[] bytes, Random random)
    {
        var at = random.Next(bytes.Length + 1);
        return random.Next(8) == 0 || at == bytes.Length
            ? bytes[..at]
            : [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]];
    }
}
