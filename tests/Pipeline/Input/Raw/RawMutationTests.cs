using System.Text;
using System.Text.RegularExpressions;
using GridClear.Pipeline.Sampling;
using GridClear.Tests.Pipeline.Input.Zoning;

namespace GridClear.Tests.Pipeline.Input.Raw;

/// <summary>Damaged raw files give a study or faults with a place and a remedy. <c>GRIDCLEAR_MUTATIONS</c> sets the rounds.</summary>
public sealed partial class RawMutationTests
{
    private static readonly string[] Tokens =
    [
        "",
        "0",
        "-1",
        "1",
        "25",
        "2009",
        "1e308",
        "1e-300",
        "99999999999",
        "NaN",
        "Infinity",
        "1,5",
        "29.02.",
        "Date",
        "Hour",
        "Offshore wind",
        "Load",
        "node",
        "national",
        "Gas/-",
        "/",
        "false",
        "null",
        "%",
        "ü",
    ];

    private static int Rounds =>
        int.TryParse(Environment.GetEnvironmentVariable("GRIDCLEAR_MUTATIONS"), out var rounds) ? rounds : 150;

    [Theory]
    [InlineData("*.xml", "grid.skip_dangling=false")]
    [InlineData("*.xml", "grid.skip_dangling=true")]
    [InlineData("*.xml", "grid.nodes=topological")]
    [InlineData("*.csv", "input.start_costs=true")]
    [InlineData("*.geojson", "zones.built_in=")]
    [InlineData("*.zip", "grid.skip_dangling=true")]
    [InlineData("book.xlsx", "input.start_costs=true")]
    public async Task Never_crashes_or_hangs(string pattern, string set)
    {
        using var box = new TinyRelease()
            .Level("A220")
            .Transformer("three", ("A380", "x=14 ratedS=300"), ("A220", "x=9"), ("C220", "x=14"))
            .Define("Breaker tie")
            .Connect("tie", "A220", "C220")
            .Write()
            .Write("halves.geojson", SplitsTests.Halves)
            .Write("kinds.csv", "unit,kind\nsun,solar\n")
            .Write("places.csv", "substation,lon,lat\nA,9,53\n")
            .Write("split.csv", "node,mine\nA,s\nB,n\nC,s\n");
        if (pattern == "*.zip")
            box.Zipping("in.zip", "eq.xml").Zipping("out.zip", "in.zip", "tp.xml", "book.xlsx");
        Assert.Empty(box.Load(set).Faults);
        var (files, refused) = (Directory.GetFiles(box.Input, pattern).Order(StringComparer.Ordinal).ToArray(), 0);
        for (var seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            var file = files[random.Next(files.Length)];
            var clean = File.ReadAllBytes(file);
            File.WriteAllBytes(
                file,
                pattern == "book.xlsx"
                    ? Workbook(random)
                    : Enumerable
                        .Range(0, random.Next(1, 4))
                        .Aggregate(clean, (bytes, _) =>
                            pattern == "*.zip" || random.Next(10) == 0 ? Damaged(bytes, random) : Retyped(bytes, random)
                        )
            );
            try
            {
                // The wait only ends a hang. It measures nothing.
                var faults = (await Task.Run(() => box.Load(set)).WaitAsync(TimeSpan.FromMinutes(2))).Faults;
                Assert.All(faults, fault =>
                    Assert.True(fault.Place.Length > 0 && fault.Message[^1] is '.' or '?', fault.ToString())
                );
                refused += faults.IsEmpty ? 0 : 1;
            }
            catch (Exception failure)
            {
                Assert.Fail($"seed {seed}, {Path.GetFileName(file)}: {failure}");
            }
            File.WriteAllBytes(file, clean);
        }
        // An archive's checksums let no damage through.
        Assert.InRange(refused, Rounds / 10, pattern == "*.zip" ? Rounds : Rounds - 1);
    }

    private static byte[] Workbook(Random random)
    {
        var tabs = new TinyRelease().Tabs;
        tabs["Other RES"] =
        [
            ["Installed capacity (MW):", 10],
        ];
        tabs["Lines"] =
        [
            ["NE_name", "Fixed", "Reactance", "Length"],
            ["ab", 1, 2, 3],
        ];
        tabs["Properties"] =
        [
            ["Fuel", "Type", "Standard efficiency", "CO2 emission factor"],
            ["Gas", "CCGT new", 0.6, 57],
        ];
        for (var change = random.Next(1, 4); change > 0; change--)
        {
            var name = tabs.Keys.ElementAt(random.Next(tabs.Count));
            var rows = tabs[name].ToList();
            var at = random.Next(Math.Min(7, rows.Count));
            if (random.Next(6) == 0)
                rows.Insert(random.Next(rows.Count), rows[at]);
            else
                rows[at][random.Next(rows[at].Length)] = Tokens[random.Next(Tokens.Length)];
            tabs[name] = [.. rows];
        }
        return Packing.Workbook(tabs.Select(tab => (tab.Key, tab.Value)));
    }

    // Drops a line, or replaces a value: by a token, or by another value, which sends references astray.
    private static byte[] Retyped(byte[] bytes, Random random)
    {
        var text = Encoding.UTF8.GetString(bytes);
        var values = (random.Next(4) == 0 ? Line() : Value()).Matches(text);
        if (values.Count == 0)
            return bytes;
        var old = values[random.Next(values.Count)];
        var replacement =
            random.Next(2) == 0 ? values[random.Next(values.Count)].Value
            : old.Value.EndsWith('\n') ? ""
            : Tokens[random.Next(Tokens.Length)];
        return Encoding.UTF8.GetBytes(text.Remove(old.Index, old.Length).Insert(old.Index, replacement));
    }

    private static byte[] Damaged(byte[] bytes, Random random) =>
        random.Next(bytes.Length + 1) is var at && (random.Next(8) == 0 || at == bytes.Length)
            ? bytes[..at]
            : [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]];

    [GeneratedRegex(@"(?<=[>_,""\[ ]|^)[\w.-]+(?=[<"",\]]|$)", RegexOptions.Multiline)]
    private static partial Regex Value();

    [GeneratedRegex(@".+\n")]
    private static partial Regex Line();
}
