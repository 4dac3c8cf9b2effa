using GridClear.Pipeline.Input.Converting;
using GridClear.Pipeline.Input.Series;
using static GridClear.Pipeline.Input.Matpower.GenColumn;

namespace GridClear.Pipeline.Input.Matpower;

/// <summary>A case's generators and dispatchable loads as units.</summary>
internal sealed class MatpowerUnits(MatpowerCase mpc, Settings settings, Omissions omissions, Findings findings)
{
    private readonly bool staysOn = settings.Get(MatpowerKeys.Commitment) == CaseCommitment.AsGiven;
    private readonly bool switchingCosts = settings.Get(Keys.StartCosts) ?? true;

    public CasePart Read()
    {
        var generators = mpc.InService("generators", mpc.Generators, Status, [Bus], Id, row => row[MaxMw], omissions);
        var made = generators.ToDictionary(row => row, Unit);
        var idle = generators.FindAll(row =>
            row[MaxMw] == 0 && row[MinMw] == 0 && !(staysOn && made[row].Unit.NoLoadCost != 0)
        );
        omissions.Add("generators", "without active power, left out", idle, Id);
        var kept = generators.Except(idle).ToList();
        Report(kept, row => made[row].Unit);
        CostCurve.Report(kept.Select(row => made[row]), omissions);
        return new()
        {
            Units = [.. kept.Select(row => made[row].Unit)],
            Demand = [.. kept.Select(row => (row.Bus(Bus), LeastLoad(row)))],
        };
    }

    private static string Id(CaseRow generator) => $"gen{generator.Number.Digits()}";

    // A unit can always give zero or more, so what a load must take is demand.
    private static double LeastLoad(CaseRow generator) => Unlimited.Capped(Math.Max(0, -generator[MaxMw]));

    // In MW/h, from the longest time that is given. Zero means that none is.
    private static double Ramp(CaseRow generator) =>
        new[]
        {
            2 * generator[RampIn30Minutes],
            6 * generator[RampIn10Minutes],
            60 * generator[RampInOneMinute],
        }.FirstOrDefault(rate => rate > 0)
            is > 0
                and < double.PositiveInfinity
                and var ramp
            ? ramp
            : double.NaN;

    private CaseRow CostOf(CaseRow generator) => mpc.Costs[generator.Number - 1];

    private (UnitRow Unit, double Error) Unit(CaseRow generator)
    {
        var cost = CostOf(generator);
        var load = LeastLoad(generator);
        var min = -Unlimited.Capped(-generator[MinMw]);
        var max = Unlimited.Capped(generator[MaxMw]);
        var unit = new UnitRow(generator.Place, Id(generator), generator.Bus(Bus), max + load, 0)
        {
            MinMw = min + load,
            MustRun = staysOn || load > 0,
            StartCost = switchingCosts ? cost[CostColumn.Startup] : 0,
            StopCost = switchingCosts ? cost[CostColumn.Shutdown] : 0,
            RampUpMwPerHour = Ramp(generator),
            RampDownMwPerHour = Ramp(generator),
            Fuel = mpc.Label("genfuel", generator),
            PlantType = mpc.Label("gentype", generator),
        };
        // The checks of the tables refuse limits that are the wrong way round.
        if (!(min <= max && double.IsFinite(max - min)))
            return (unit, 0);
        return findings.Take(MatpowerCosts.Curve(cost, min, max, settings)) is { } curve
            ? new CostCurve(mw => curve.At(mw - load), [.. curve.Knots.Select(mw => mw + load)]).AppliedTo(unit)
            : (unit, 0);
    }

    private void Report(List<CaseRow> generators, Func<CaseRow, UnitRow> unitOf)
    {
        double Size(CaseRow row) => Math.Max(unitOf(row).MaxMw, -unitOf(row).MinMw);
        void Add(string finding, Func<CaseRow, bool> applies, string advice = "") =>
            omissions.Add("generators", finding, generators.Where(applies), Id, Size, advice);
        Add(
            "may switch off here, unlike in MATPOWER, and so avoid their minimum output and fixed cost",
            row => unitOf(row) is { MustRun: false } and ({ MinMw: > 0 } or { NoLoadCost: > 0 }),
            "matpower.commitment = \"as-given\" keeps them on."
        );
        Add("without a finite Pmax or Pmin, capped", row => Size(row) == Unlimited.Mw);
        Add("values of gencost after those that its column 4 announces, ignored", row =>
            MatpowerCosts.HasSpareValues(CostOf(row))
        );
        omissions.Add(
            "generators",
            "a negative Pmax, counted as demand",
            generators.Where(row => LeastLoad(row) > 0),
            Id,
            LeastLoad
        );
        if (!switchingCosts)
            Add(
                "start and shutdown costs, left out",
                row => CostOf(row)[CostColumn.Startup] != 0 || CostOf(row)[CostColumn.Shutdown] != 0,
                "input.start_costs reads them."
            );
        if (settings.Has(SeriesKeys.Demand))
            Add(
                "ramp limits between periods, taken from ramp_30, or else from ramp_10 or ramp_agc",
                row => Ramp(row) > 0,
                "scenario.leave_out can leave ramps out."
            );
    }
}
