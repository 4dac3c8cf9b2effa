using GridClear.Pipeline.Input.Converting;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>Lines and transformers, with the reactance that PyPSA's linear power flow gives them.</summary>
internal sealed class PypsaBranches(Reading reading, PypsaBuses buses)
{
    // PyPSA's per-unit values are on 1 MVA.
    private const double BaseMva = 100;

    private readonly Remarks remarks = new(reading);
    private readonly Dictionary<string, Component> lineTypes = ByName(reading.List("line_types")),
        transformerTypes = ByName(reading.List("transformer_types"));

    public List<BranchRow> Read()
    {
        var (lines, transformers) = (Built("lines"), Built("transformers"));
        var taken = lines.Select(line => line.Name).ToHashSet();
        List<BranchRow> rows =
        [
            .. lines.Select(line => Row(line, line.Name, LineReactance(line), Rating(line))),
            .. transformers.Select(transformer =>
                Transformer(
                    transformer,
                    taken.Contains(transformer.Name) ? $"transformer {transformer.Name}" : transformer.Name
                )
            ),
        ];
        remarks.Report();
        if (rows.Count > 0 && rows.TrueForAll(row => row.LimitMw == 0))
            reading.Findings.Fault(
                reading.List("lines").Source,
                "s_nom is 0 on every line and transformer, so nothing may flow. Give each its rating, or inf for none."
            );
        return rows;
    }

    private static Dictionary<string, Component> ByName(Components list) =>
        list.All.DistinctBy(type => type.Name).ToDictionary(type => type.Name);

    private double Rating(Component branch) => reading.Capacity(branch, "s_nom");

    private List<Component> Built(string list)
    {
        var all = buses.OnGrid(list);
        var isPlanned = all.ToLookup(branch =>
            (branch.Text("type").Length > 0 && branch.Number("num_parallel", 1) == 0)
            || (
                branch.Flag("s_nom_extendable")
                && Rating(branch) == 0
                && (list == "lines" || branch.Text("type").Length == 0)
            )
        );
        reading.Report("not built, with no circuit or no capacity, left out", isPlanned[true]);
        reading.ReportList(list, "s_nom", [.. isPlanned[false]]);
        if (reading.Settings.Get(Keys.SecurityMargin) > 0)
            reading.Report(
                "limited by s_max_pu below 1, and by the security margin on top",
                isPlanned[false].Where(branch => reading.InTime(branch, "s_max_pu", 1).Min < 1),
                "Set market.security_margin to 0 for PyPSA's own limits."
            );
        return [.. isPlanned[false]];
    }

    private BranchRow Row(Component branch, string id, double reactance, double rating)
    {
        var (shift, range) = branch.List.List == "transformers" ? Shift(branch) : (0, 0);
        var stated = reading.InTime(branch, "s_max_pu", 1).Map(share => rating * share);
        if (stated.Any(double.IsNaN))
            reading.Findings.Fault(branch.Place, "s_nom times s_max_pu is not a number. Correct them.");
        var limit = WithinAngle(branch, stated, reactance, isShifted: shift != 0 || range != 0);
        var peak = limit.Max;
        return new(branch.Place, id, branch.Text("bus0"), branch.Text("bus1"), reactance, peak)
        {
            ShiftDeg = shift,
            ShiftRangeDeg = range,
            Profile = limit.Varies ? reading.Profiles.Add($"line {id}", limit.Map(mw => mw / peak)) : "",
        };
    }

    // Without a shift, a limit on the angle across a branch is one on its flow.
    private PerPeriod WithinAngle(Component branch, PerPeriod limit, double reactance, bool isShifted)
    {
        var degrees = branch.Number("v_ang_max", double.PositiveInfinity);
        if (!(degrees < 360))
            return limit;
        if (isShifted || degrees <= 0)
        {
            remarks.AddIf(true, branch, "a v_ang_max that is not positive, or beside a phase shift, left out");
            return limit;
        }
        var most = BaseMva * double.DegreesToRadians(degrees) / Math.Abs(reactance);
        remarks.AddIf(most < limit.Max, branch, "a v_ang_max, which lowers their limit both ways");
        return limit.Map(mw => Math.Min(mw, most));
    }

    private (double Degrees, double Range) Shift(Component transformer)
    {
        var least = transformer.Number("phase_shift_min", 0);
        var most = transformer.Number("phase_shift_max", 0);
        if (least < most)
            return most - least < 360 ? (Math.IEEERemainder((least + most) / 2, 360), (most - least) / 2) : (0, 180);
        var type = transformer.Text("type");
        if (type.Length == 0)
            return (Math.IEEERemainder(reading.Mean(transformer, "phase_shift", 0), 360), 0);

        // A multiple of 30 degrees in a type is its vector group. Those cancel around every loop of a working grid.
        var ofType = transformerTypes.GetValueOrDefault(type)?.Number("phase_shift", 0) ?? 0;
        var isVectorGroup = ofType % 30 == 0;
        remarks.AddIf(
            isVectorGroup && ofType != 0,
            transformer,
            "a type whose phase_shift is a multiple of 30 degrees, taken as its vector group and left out"
        );
        return (isVectorGroup ? 0 : Math.IEEERemainder(ofType, 360), 0);
    }

    private double LineReactance(Component line)
    {
        var (bus, type) = (buses.Named(line.Text("bus0")), line.Text("type"));
        (double R, double X)? perKm =
            lineTypes.TryGetValue(type, out var own) ? (own.Number("r_per_length", 0), own.Number("x_per_length", 0))
            : StandardTypes.Lines.TryGetValue(type, out var standard) ? standard
            : null;
        if (type.Length > 0 && perKm is null)
            UnknownType(line, "line_types", StandardTypes.Lines.Keys);
        var km = line.Number("length", 0) / line.Number("num_parallel", 1);
        var (r, x) = perKm is var (rKm, xKm) ? (rKm * km, xKm * km) : (line.Number("r", 0), line.Number("x", 0));
        // In a direct-current grid, flows divide by resistance.
        var ohms = bus?.Text("carrier").Bare() == "dc" ? r : x;
        return BaseMva * ohms / Math.Pow(bus?.Number("v_nom", 1) ?? 1, 2);
    }

    private BranchRow Transformer(Component transformer, string id)
    {
        var type = transformer.Text("type");
        var own = transformerTypes.GetValueOrDefault(type);
        (double Mva, double Vsc, double Vscr, double Step)? typed =
            own is not null
                ? (own.Number("s_nom", 0), own.Number("vsc", 0), own.Number("vscr", 0), own.Number("tap_step", 0))
            : StandardTypes.Transformers.TryGetValue(type, out var standard) ? standard
            : null;
        if (type.Length > 0 && typed is null)
            UnknownType(transformer, "transformer_types", StandardTypes.Transformers.Keys);
        if (typed is var (mva, vsc, vscr, step))
        {
            // As in PyPSA, the type's rating stands whatever num_parallel is.
            var ratio = 1 + (transformer.Number("tap_position", 0) - (own?.Number("tap_neutral", 0) ?? 0)) * step / 100;
            var x = Math.Sqrt(vsc * vsc - vscr * vscr) / 100 / transformer.Number("num_parallel", 1);
            return Row(
                transformer,
                id,
                BaseMva * x / mva * ratio,
                reading.TakesOptimised && transformer.Flag("s_nom_extendable") ? Rating(transformer) : mva
            );
        }
        var baseMva = transformer.Number("s_nom", 0) is > 0 and var nominal ? nominal : Rating(transformer);
        if (baseMva <= 0 && type.Length == 0)
            reading.Findings.Fault(
                transformer.Place,
                $"s_nom is {baseMva.Exact()}, but x is per unit of it. Give the transformer its rating."
            );
        return Row(
            transformer,
            id,
            baseMva > 0 ? BaseMva * transformer.Number("x", 0) / baseMva * transformer.Number("tap_ratio", 1) : 1,
            Rating(transformer)
        );
    }

    private void UnknownType(Component branch, string list, IEnumerable<string> standard) =>
        reading.Findings.Fault(
            branch.Place,
            $"the type {branch.Text("type").Quoted()} is not known. {Spelling.Suggest(branch.Text("type"), standard, "")} Add it to the network's {list}, or give x and no type.".Replace(
                "  ",
                " ",
                StringComparison.Ordinal
            )
        );
}
