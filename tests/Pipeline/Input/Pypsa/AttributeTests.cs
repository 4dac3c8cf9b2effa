using GridClear.Pipeline.Input.Pypsa;

namespace GridClear.Tests.Pipeline.Input.Pypsa;

/// <summary>Sets each of PyPSA's attributes in turn. <c>check-pypsa.py</c> checks their list against PyPSA.</summary>
public sealed class AttributeTests : IDisposable
{
    // Here every attribute that is read has something to act on.
    private static readonly Dictionary<string, string[]> Network = new()
    {
        ["network"] = ["name,pypsa_version", "all,1.1.2"],
        ["snapshots"] = [",snapshot", "0,2025-01-06 00:00", "1,2025-01-06 01:00"],
        ["buses"] = ["name,v_nom,carrier", "a,380,AC", "b,380,AC", "c,320,DC", "d,320,DC"],
        ["loads"] = ["name,bus,p_set", "town,b,50"],
        ["generators"] =
        [
            "name,bus,p_nom,committable,p_min_pu,ramp_limit_up,min_down_time,start_up_cost",
            "coal,a,100,True,0.002,0.9,3,10",
        ],
        ["storage_units"] = ["name,bus,p_nom", "pump,a,10"],
        ["stores"] = ["name,bus,e_nom,e_initial", "battery,a,10,7"],
        ["links"] = ["name,bus0,bus1,p_nom", "cable,a,c,10"],
        ["lines"] =
        [
            "name,bus0,bus1,type,x,r,length,s_nom",
            "typed,a,b,mine,0,0,9,900",
            "plain,a,b,,9,1,9,900",
            "direct,c,d,mine,0,0,9,900",
            "short,c,d,,9,1,9,900",
        ],
        ["transformers"] = ["name,bus0,bus1,type,x,s_nom", "typed,a,b,mine,0,0", "plain,a,b,,0.1,90"],
        ["line_types"] = ["name,x_per_length,r_per_length", "mine,0.3,0.1"],
        ["transformer_types"] = ["name,s_nom,vsc,vscr,tap_step,tap_neutral", "mine,100,12,0.2,1.5,1"],
    };

    private readonly Sandbox box = new();

    public AttributeTests()
    {
        foreach (var (list, lines) in Network)
            Write(list, lines);
    }

    public static TheoryData<string> Lists => [.. All.Select(row => row["list"]).Distinct()];

    private static List<CsvRow> All => Sandbox.ReadCsv(Inputs.Sample("pypsa-attributes.csv"));

    public void Dispose() => box.Dispose();

    [Theory]
    [MemberData(nameof(Lists))]
    public void Each_attribute_is_read_or_reported_or_known_not_to_matter(string list)
    {
        var clean = Outcome();
        var wrong = new List<string>();
        foreach (var row in All.Where(row => row["list"] == list))
        {
            var attribute = row["attribute"];
            void Check(string table, string[] lines)
            {
                Write(table, lines);
                var (tables, messages) = Outcome();
                var news = messages.Except(clean.Messages).ToList();
                var shows = tables != clean.Tables || news.Exists(message => Names(message, list, attribute));
                if (
                    IsIdle(list, attribute)
                        ? tables != clean.Tables || news.Count > 0
                        : !shows && row["kind"] != "result"
                )
                    wrong.Add($"{table}, {attribute}: {string.Join(' ', news)}");
                if (row["kind"] == "result" && news.Count > 0 && !Attributes.LeftOutWhole.Contains(list))
                    wrong.Add($"the result {attribute} is reported");
                box.Without(table + ".csv");
            }
            var own = Network.GetValueOrDefault(list, ["name", "one"]);
            Check(
                list,
                With(
                    own,
                    attribute,
                    row["kind"] switch
                    {
                        "true" => "False",
                        "false" => Flipped(own, attribute),
                        _ => "0.6",
                    }
                )
            );
            if (Network.ContainsKey(list))
                Write(list, own);
            if (row["kind"] == "series" && Network.ContainsKey(list))
                Check($"{list}-{attribute}", [$",{own[1].Split(',')[0]}", "0,0.6", "1,0.3"]);
        }
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Theory]
    [InlineData(
        "generators",
        "name,bus,p_nom,marginal_cots\ncoal,a,100,20",
        "If \"marginal_cots\" means marginal_cost, rename it"
    )]
    [InlineData("generators", "name,bus,p_nom [kW]\ncoal,a,100", "If \"p_nom [kW]\" means p_nom, rename it")]
    [InlineData(
        "generators",
        "name,bus,p_nom,P_Nom\ncoal,a,100,7",
        "the column \"P_Nom\", not known and left out (1 with 100.0 MW"
    )]
    [InlineData(
        "generators",
        "name,bus,p_nom,e_sum_max\ncoal,a,100,0",
        "generators: e_sum_max, left out (1 with 100.0 MW"
    )]
    [InlineData(
        "generators-p_max_p",
        ",coal\n0,1\n1,0",
        "a time series of p_max_p, left out (1 with 100.0 MW: \"coal\"). Did you mean \"p_max_pu\"?"
    )]
    [InlineData(
        "generators-p_max_pu",
        ",coal,cole\n0,1,1\n1,1,0",
        "\"cole\" is not in generators.csv, so its time series is ignored"
    )]
    [InlineData(
        "generators-marginal_cost_quadratic",
        ",coal\n0,1\n1,0",
        "a time series of marginal_cost_quadratic, taken at its mean"
    )]
    [InlineData("generators-p_nom", ",coal\n0,1\n1,0", "a time series of p_nom, left out")]
    [InlineData("storage_unit", "name,bus\npump,a", "\"storage_unit\" (2 lines), no part of a network and left out")]
    [InlineData("snapshots", ",snapshot,season\n0,2025-01-06 00:00,winter", "snapshots: the column \"season\"")]
    public void What_PyPSA_does_not_define_is_reported_by_name(string table, string text, string message) =>
        box.Write(table + ".csv", text).Load().Warned(message);

    [Fact]
    public void A_table_that_the_study_reads_is_not_called_left_out()
    {
        var study = box.Write("storage.csv", "storage,node,discharge_mw,charge_mw,energy_mwh\nmine,a,1,1,1\n")
            .Load()
            .Warned("storage units: left out, since storage.csv gives the storage (1 with 10.0 MW");
        Assert.Equal(["mine"], study.Tables().Storage.Texts("storage").ToArray());
        Assert.DoesNotContain(study.Value.Notes, note => note.Message.StartsWith("tables:", StringComparison.Ordinal));
    }

    private static bool IsIdle(string list, string attribute) =>
        Attributes.IdleLists.Contains(list)
        || Attributes.ByList.GetValueOrDefault(list)?.Idle.Contains(attribute) == true;

    private static bool Names(string message, string list, string attribute) =>
        Attributes.LeftOutWhole.Contains(list)
            ? message.StartsWith(list.Replace('_', ' '), StringComparison.Ordinal)
            : message.Contains(
                attribute.EndsWith("_extendable", StringComparison.Ordinal) ? "extendable" : attribute,
                StringComparison.Ordinal
            );

    private static string Flipped(string[] lines, string attribute) =>
        lines[0].Split(',').Contains(attribute) ? "False" : "True";

    private static string[] With(string[] lines, string attribute, string value)
    {
        var at = Array.IndexOf(lines[0].Split(','), attribute);
        string Changed(string line, string cell) =>
            at < 0 ? $"{line},{cell}" : string.Join(',', line.Split(',').Select((old, c) => c == at ? cell : old));
        return [Changed(lines[0], attribute), .. lines.Skip(1).Select(line => Changed(line, value))];
    }

    private void Write(string table, string[] lines) => box.Write(table + ".csv", string.Join('\n', lines));

    private (string Tables, string[] Messages) Outcome()
    {
        var study = box.Load();
        return study.IsOk
            ? (study.AsText(), [.. study.Value.Notes.Select(note => note.Message)])
            : ("refused", [.. study.Faults.Select(fault => fault.Message)]);
    }
}
