using GridClear.Pipeline.Input.Converting;

namespace GridClear.Pipeline.Input.Matpower;

/// <summary>A case's generators and their costs as units.</summary>
internal sealed class MatpowerUnits(MatpowerCase mpc, Settings settings, Omissions omissions, Findings findings)
{
    public const int Bus = 1,
        Status = 8,
        MaxMw = 9,
        MinMw = 10;

    private const int Model = 1,
        Startup = 2,
        Shutdown = 3,
        Terms = 4;

    private readonly List<(UnitRow, double)> curves = [];
    private readonly HashSet<CaseRow> withFixedCost = [];

    public static string Id(CaseRow generator) => $"gen{generator.Number.Digits()}";

    /// <param name="producing">The generators that are in service and can produce.</param>
    public List<UnitRow> Of(List<CaseRow> producing)
    {
        void Report(string finding, Func<CaseRow, bool> applies, Func<CaseRow, double> mw, string advice = "") =>
            omissions.Add("generators", finding, producing.Where(applies), Id, mw, advice);
        var units = producing.Select(Unit).ToList();
        Report(
            "may switch off here, unlike in MATPOWER, and so avoid their minimum output and fixed cost",
            row => row[MinMw] > 0 || withFixedCost.Contains(row),
            row => row[MaxMw]
        );
        Report("negative minimum outputs, raised to zero", row => row[MinMw] < 0, row => -row[MinMw]);
        Report("without a maximum output, capped", row => double.IsPositiveInfinity(row[MaxMw]), _ => Unlimited.Mw);
        if (!settings.Get(Keys.StartCosts))
            Report(
                "start costs, left out",
                row => CostOf(row)[Startup] != 0,
                row => row[MaxMw],
                "input.start_costs reads them."
            );
        Report("shutdown costs, left out", row => CostOf(row)[Shutdown] != 0, row => row[MaxMw]);
        CostCurve.Report(curves, omissions);
        return units;
    }

    private CaseRow CostOf(CaseRow generator) => mpc.Costs[generator.Number - 1];

    private UnitRow Unit(CaseRow generator)
    {
        var (cost, min, max) = (CostOf(generator), Math.Max(0, generator[MinMw]), Unlimited.Capped(generator[MaxMw]));
        var whole = new UnitRow(generator.Place, Id(generator), generator.Bus(Bus), max, 0)
        {
            MinMw = min,
            StartCost = settings.Get(Keys.StartCosts) ? cost[Startup] : 0,
            Fuel = mpc.Label("genfuel", generator),
            PlantType = mpc.Label("gentype", generator),
        };
        var given = findings.Take(Parameters(cost));
        if (given is null || min > max)
            return whole;
        double[] powers = [.. given.SkipWhile(coefficient => coefficient == 0)];
        var curve =
            cost[Model] == 1
                ? CostCurve.Through([.. given.Chunk(2).Select(point => (point[0], point[1]))], min, max)
                : CostCurve.Polynomial(powers, min, max, settings.Get(CostCurve.Pieces));
        var (unit, error) = curve.AppliedTo(whole);
        curves.Add((unit, error));
        if (unit.NoLoadCost > 0)
            withFixedCost.Add(generator);
        return unit;
    }

    private static Result<double[]> Parameters(CaseRow cost)
    {
        var (isPiecewise, room) = (cost[Model] == 1, cost.Values.Length - Terms);
        var count = cost[Terms] * (isPiecewise ? 2 : 1);
        if (cost[Model] is not (1 or 2))
            return new Fault(
                cost.Place,
                $"the cost model cannot be {cost[Model].Exact()}. Give 1 for points or 2 for a polynomial."
            );
        if (cost[Terms] % 1 != 0 || count < (isPiecewise ? 4 : 0) || count > room)
            return new Fault(
                cost.Place,
                $"the cost announces {cost[Terms].Exact()} {(isPiecewise ? "points" : "coefficients")}, and {Words.Count(room, "value")} follow. Correct column 4; a curve needs two points or more."
            );
        var given = cost.Values[Terms..(Terms + (int)count)];
        return !given.All(double.IsFinite) ? new Fault(cost.Place, "the cost is infinite. Give finite numbers.")
            : isPiecewise && Indices(given.Length / 2 - 1).Any(k => given[2 * k] >= given[2 * k + 2])
                ? new Fault(
                    cost.Place,
                    "the outputs of the cost's points do not rise. Order the points by output, each once."
                )
            : given;
    }
}
