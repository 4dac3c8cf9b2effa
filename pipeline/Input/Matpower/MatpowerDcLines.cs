using GridClear.Pipeline.Input.Converting;
using static GridClear.Pipeline.Input.Matpower.DcLineColumn;

namespace GridClear.Pipeline.Input.Matpower;

/// <summary>A case's DC lines as links. A link's flow can be zero, so a flow or a loss that is forced becomes demand.</summary>
internal sealed class MatpowerDcLines(MatpowerCase mpc, Settings settings, Omissions omissions, Findings findings)
{
    private const string Part = "DC lines";

    public CasePart Read()
    {
        var rows = mpc.InService(Part, mpc.DcLines, Status, [From, To], Id, Size, omissions);
        var lines = rows.Where(IsSound).Select(row => new DcLine(row)).ToList();
        var costs = lines.ToDictionary(line => line, Cost);
        void Report(string finding, Func<DcLine, bool> applies, Func<DcLine, double> mw) =>
            omissions.Add(Part, finding, lines.Where(applies), line => Id(line.Row), mw);
        Report("constant losses, counted as demand", line => line.Row[FixedLoss] != 0, line => line.Row[FixedLoss]);
        Report("a least flow, counted as demand at both ends", line => line.Forced != 0, line => Math.Abs(line.Forced));
        Report("without a finite limit, capped", line => Size(line.Row) == Unlimited.Mw, _ => Unlimited.Mw);
        Report(
            "lose energy both ways here, while MATPOWER's formula creates energy in one direction",
            line => (line.Row[LossShare] > 0 && line.Least < 0) || (line.Row[LossShare] < 0 && line.Most > 0),
            line => Size(line.Row)
        );
        Report(
            "values of dclinecost after those that its column 4 announces, ignored",
            line => CostRow(line) is { } cost && MatpowerCosts.HasSpareValues(cost),
            line => Size(line.Row)
        );
        CostCurve.Report(costs.Values, omissions, Part);
        return new()
        {
            Links = [.. lines.SelectMany(line => Links(line, costs[line].Unit))],
            Units = [.. lines.Select(line => FixedCost(line, costs[line].Unit)).Where(unit => unit.NoLoadCost != 0)],
            Demand = [.. lines.SelectMany(Demand)],
        };
    }

    private static string Id(CaseRow row) => $"dcline{row.Number.Digits()}";

    private static double Size(CaseRow row) => Unlimited.Capped(Math.Max(Math.Abs(row[MinMw]), Math.Abs(row[MaxMw])));

    private static (string Bus, double Mw)[] Demand(DcLine line)
    {
        var sent = line.Forced >= 0 ? line.Forced : -line.Forced / line.BackScale;
        var (sender, receiver) = line.Forced >= 0 ? (From, To) : (To, From);
        return
        [
            (line.Row.Bus(sender), sent),
            (line.Row.Bus(receiver), -line.Efficiency * sent),
            (line.Row.Bus(To), line.Row[FixedLoss]),
        ];
    }

    // A link costs the same either way, while MATPOWER's cost has the sign of the flow. So each piece is a one-way link.
    private static IEnumerable<BranchRow> Links(DcLine line, UnitRow cost)
    {
        var row = line.Row;
        var whole = new BranchRow(
            row.Place,
            Id(row),
            row.Bus(From),
            row.Bus(To),
            double.PositiveInfinity,
            line.Most - line.Forced
        )
        {
            BackLimitMw = (line.Forced - line.Least) / line.BackScale,
            Efficiency = line.Efficiency,
        };
        if (line.Least == line.Most || cost is { MarginalCost: 0, CostSteps.IsEmpty: true })
            return [whole];
        var pieces = Pieces(cost, line.Least, line.Forced, line.Most);
        return pieces.Select(
            (piece, k) =>
                whole with
                {
                    Id = pieces.Count == 1 ? whole.Id : $"{whole.Id}#{(k + 1).Digits()}",
                    LimitMw = piece.From >= line.Forced ? piece.Width : 0,
                    BackLimitMw = piece.From >= line.Forced ? 0 : piece.Width / line.BackScale,
                    MarginalCost = piece.From >= line.Forced ? piece.Slope : -piece.Slope * line.BackScale,
                }
        );
    }

    // Only a unit can bear a cost that no decision changes.
    private static UnitRow FixedCost(DcLine line, UnitRow cost) =>
        new(cost.Place, cost.Id, cost.Node, 0, 0)
        {
            MustRun = true,
            NoLoadCost =
                cost.NoLoadCost
                + Math.Sign(line.Forced)
                    * Pieces(cost, Math.Min(0, line.Forced), 0, Math.Max(0, line.Forced))
                        .Sum(piece => piece.Width * piece.Slope),
        };

    private static List<(double From, double Width, double Slope)> Pieces(
        UnitRow cost,
        double least,
        double cut,
        double most
    )
    {
        var inner = cost.CostSteps.Select(step => step.AboveMw).Where(mw => mw > least && mw < most);
        double[] knots = [.. inner.Union([least, cut, most]).Order()];
        double SlopeFrom(double mw) =>
            cost.MarginalCost + cost.CostSteps.LastOrDefault(step => step.AboveMw <= mw).ExtraCost;
        return [.. knots.Zip(knots.Skip(1), (from, to) => (from, to - from, SlopeFrom(from)))];
    }

    private bool IsSound(CaseRow row)
    {
        var fault =
            row[MinMw] > row[MaxMw]
                ? $"PMIN {row[MinMw].Exact()} is above PMAX {row[MaxMw].Exact()}. Lower the one or raise the other."
            : !(Math.Abs(row[LossShare]) < 1)
                ? $"LOSS1 cannot be {row[LossShare].Exact()}. Give the share of the flow that is lost, such as 0.02."
            : !double.IsFinite(row[FixedLoss]) ? "LOSS0 is infinite. Give the constant loss in MW."
            : null;
        if (fault is not null)
            findings.Fault(row.Place, fault);
        return fault is null;
    }

    private CaseRow? CostRow(DcLine line) => mpc.DcLineCosts.ElementAtOrDefault(line.Row.Number - 1);

    // As that of a unit whose output is the flow.
    private (UnitRow Unit, double Error) Cost(DcLine line)
    {
        var free = new UnitRow(line.Row.Place, Id(line.Row), line.Row.Bus(From), line.Most, 0) { MinMw = line.Least };
        return
            CostRow(line) is { } cost
            && findings.Take(MatpowerCosts.Curve(cost, line.Least, line.Most, settings)) is { } curve
            ? curve.AppliedTo(free)
            : (free, 0);
    }

    /// <summary>Its flows are those at the <c>from</c> end, where MATPOWER charges the cost.</summary>
    private sealed record DcLine(CaseRow Row)
    {
        public double Least => Math.Min(Flow(Row[MinMw]), Most);

        public double Most => Flow(Row[MaxMw]);

        /// <summary>The flow nearest to zero.</summary>
        public double Forced => Math.Clamp(0, Least, Most);

        /// <summary>A negative LOSS1 is MATPOWER's way to state the losses of a backward flow.</summary>
        public double Efficiency => Row[LossShare] < 0 ? 1 / (1 - Row[LossShare]) : 1 - Row[LossShare];

        /// <summary>The backward flow for each MW that is sent back.</summary>
        public double BackScale => Row[LossShare] < 0 ? Efficiency : 1;

        // MATPOWER holds a negative limit at the "to" end, which also feeds the constant loss.
        private double Flow(double limit) =>
            limit >= 0 ? Unlimited.Capped(limit) : (Row[FixedLoss] - Unlimited.Capped(-limit)) * BackScale;
    }
}
