using GridClear.Pipeline.Input.Converting;
using static GridClear.Pipeline.Input.Matpower.BranchColumn;

namespace GridClear.Pipeline.Input.Matpower;

/// <summary>A case's branches as lines.</summary>
internal static class MatpowerBranches
{
    public static List<BranchRow> Read(MatpowerCase mpc, Omissions omissions)
    {
        var rows = mpc.InService("branches", mpc.Branches, Status, [From, To], Id, row => row[RateA], omissions);
        omissions.Add("branches", "rateA is 0, so there is no limit", rows.Where(row => row[RateA] == 0), Id);
        var lines = rows.ConvertAll(row => Line(row, mpc.BaseMva));
        if (mpc.HasAngleLimits)
            ReportAngleLimits([.. rows.Zip(lines)], omissions);
        return lines;
    }

    private static string Id(CaseRow row) => $"branch{row.Number.Digits()}";

    private static BranchRow Line(CaseRow row, double baseMva) =>
        new(
            row.Place,
            Id(row),
            row.Bus(From),
            row.Bus(To),
            row[Reactance] * (row[Tap] == 0 ? 1 : row[Tap]) * (100 / baseMva),
            row[RateA] == 0 ? double.PositiveInfinity : row[RateA]
        )
        {
            ShiftDeg = row[Shift],
        };

    private static void ReportAngleLimits(List<(CaseRow Row, BranchRow Line)> branches, Omissions omissions)
    {
        static bool IsLimit(double angle) => Math.Abs(angle) is > 0 and < 360;
        static bool CanBind((CaseRow Row, BranchRow Line) branch)
        {
            var (row, line) = branch;
            var reach = double.RadiansToDegrees(line.LimitMw * Math.Abs(line.Reactance) / 100);
            return (IsLimit(row[LeastAngle]) && row[LeastAngle] > line.ShiftDeg - reach)
                || (IsLimit(row[MostAngle]) && row[MostAngle] < line.ShiftDeg + reach);
        }
        var limited = branches.FindAll(branch => IsLimit(branch.Row[LeastAngle]) || IsLimit(branch.Row[MostAngle]));
        var tighter = limited.Count(CanBind);
        omissions.Add(
            "branches",
            "limits on the angle difference (angmin, angmax), left out",
            limited.OrderByDescending(CanBind),
            branch => branch.Line.Id,
            branch => branch.Row[RateA],
            tighter == 0
                ? "None is tighter than rateA, so they change nothing."
                : $"They are tighter than rateA for {tighter.Digits()} of these, so MATPOWER's cost may be higher. Lower rateA to hold them."
        );
    }
}
