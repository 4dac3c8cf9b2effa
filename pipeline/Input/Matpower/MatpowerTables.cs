using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Converting;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Matpower;

/// <summary>A case as plain tables, under the assumptions of MATPOWER's DC power flow.</summary>
internal sealed class MatpowerTables(MatpowerCase mpc, string source, Omissions omissions, Findings findings)
{
    private const int BusNumber = 1,
        BusType = 2,
        LoadMw = 3,
        ShuntMw = 5,
        Area = 7,
        BaseKv = 10,
        LossZone = 11;
    private const int From = 1,
        To = 2,
        Reactance = 4,
        RateA = 6,
        Tap = 9,
        Shift = 10,
        Status = 11,
        LeastAngle = 12,
        MostAngle = 13;
    private const int DcStatus = 3,
        DcMin = 10,
        DcMax = 11,
        DcFixedLoss = 16,
        DcLossShare = 17;

    private static readonly LocalTime OnlyHour = new(new(2000, 1, 1));

    private readonly HashSet<string> isolated =
    [
        .. mpc.Buses.Where(bus => bus[BusType] == 4).Select(bus => bus.Bus(BusNumber)),
    ];

    public SourceTables Of(Settings settings)
    {
        var generators = InService(
            "generators",
            mpc.Generators,
            MatpowerUnits.Status,
            [MatpowerUnits.Bus],
            MatpowerUnits.Id,
            row => row[MatpowerUnits.MaxMw]
        );
        var idle = generators
            .Where(row => row[MatpowerUnits.MaxMw] <= 0 && row[MatpowerUnits.MinMw] <= row[MatpowerUnits.MaxMw])
            .ToList();
        var consumers = idle.Where(row => row[MatpowerUnits.MinMw] < 0).ToList();
        omissions.Add("generators", "without active power, left out", idle.Except(consumers), MatpowerUnits.Id);
        omissions.Add(
            "generators",
            "dispatchable loads, taken as fixed demand at their full size",
            consumers,
            MatpowerUnits.Id,
            row => -row[MatpowerUnits.MinMw]
        );

        var buses = mpc.Buses.Where(bus => bus[BusType] != 4).ToList();
        var known = buses.Select(bus => bus.Bus(BusNumber)).ToHashSet();
        foreach (var stray in consumers.Where(row => !known.Contains(row.Bus(MatpowerUnits.Bus))))
            findings.Fault(
                stray.Place,
                $"bus {stray.Bus(MatpowerUnits.Bus)} is not in mpc.bus. Add it there, or correct it here."
            );
        omissions.Add(
            "buses",
            "isolated, left out with their load",
            mpc.Buses.Except(buses),
            bus => bus.Bus(BusNumber),
            bus => bus[LoadMw]
        );
        omissions.Add(
            "buses",
            "shunt conductances, counted as demand",
            buses.Where(bus => bus[ShuntMw] != 0),
            bus => bus.Bus(BusNumber),
            bus => bus[ShuntMw]
        );
        var consumed = consumers.ToLookup(row => row.Bus(MatpowerUnits.Bus), row => -row[MatpowerUnits.MinMw]);
        var nodes = buses.ConvertAll(bus => new NodeRow(
            bus.Place,
            new(
                new(bus.Bus(BusNumber)),
                mpc.Label("bus_name", bus),
                Kv: bus[BaseKv] == 0 ? double.NaN : bus[BaseKv],
                LoadShare: bus[LoadMw] + bus[ShuntMw] + consumed[bus.Bus(BusNumber)].Sum()
            )
        ));
        var loaded = nodes.Where((row, n) => n == 0 || row.Node.LoadShare != 0).DistinctBy(row => row.Node.Id);

        var lines = Lines();
        var units = new MatpowerUnits(mpc, settings, omissions, findings).Of([.. generators.Except(idle)]);
        omissions.Add("fields", "not read", mpc.Fields.Keys.Except(MatpowerCase.Read), name => $"mpc.{name}");
        return new(
            MadeRows.Nodes(nodes, "mpc.bus"),
            MadeRows.Lines(lines, source),
            MadeRows.Links(Links(), source),
            MadeRows.Units(units, source),
            MadeRows.CostSteps(units, source),
            SourceTable.OfHours(
                InputTables.Demand,
                [OnlyHour],
                [.. loaded.Select(row => (row.Node.Id.Text, new[] { row.Node.LoadShare }))],
                source
            ),
            null,
            MadeRows.Zones(
                nodes,
                lines,
                [
                    ("area", [.. buses.Select(bus => bus.Bus(Area))]),
                    ("zone", [.. buses.Select(bus => bus.Bus(LossZone))]),
                ],
                omissions
            )
        );
    }

    private List<CaseRow> InService(
        string part,
        List<CaseRow> rows,
        int status,
        int[] ends,
        Func<CaseRow, string> id,
        Func<CaseRow, double> mw
    )
    {
        var isOn = rows.ToLookup(row => row[status] > 0 && !ends.Any(end => isolated.Contains(row.Bus(end))));
        omissions.Add(part, "out of service or at an isolated bus, left out", isOn[false], id, mw);
        return [.. isOn[true]];
    }

    private List<BranchRow> Lines()
    {
        static string Id(CaseRow row) => $"branch{row.Number.Digits()}";
        static bool Binds(double angle) => angle != 0 && Math.Abs(angle) < 360;
        var rows = InService("branches", mpc.Branches, Status, [From, To], Id, row => row[RateA]);
        omissions.Add("branches", "rateA is 0, so there is no limit", rows.Where(row => row[RateA] == 0), Id);
        omissions.Add(
            "branches",
            $"phase shifts of up to {rows.Select(row => Math.Abs(row[Shift])).DefaultIfEmpty().Max().Rounded(1)} degrees, left out",
            rows.Where(row => row[Shift] != 0),
            Id,
            row => row[RateA]
        );
        omissions.Add(
            "branches",
            "limits on the angle difference, left out",
            rows.Where(row => Binds(row[LeastAngle]) || Binds(row[MostAngle])),
            Id
        );
        return rows.ConvertAll(row => new BranchRow(
            row.Place,
            Id(row),
            row.Bus(From),
            row.Bus(To),
            row[Reactance] * (row[Tap] == 0 ? 1 : row[Tap]) * (100 / mpc.BaseMva),
            row[RateA] == 0 ? double.PositiveInfinity : row[RateA]
        ));
    }

    private List<BranchRow> Links()
    {
        static string Id(CaseRow row) => $"dcline{row.Number.Digits()}";
        static double Limit(CaseRow row) => Math.Max(Math.Abs(row[DcMin]), Math.Abs(row[DcMax]));
        var rows = InService("DC lines", mpc.DcLines, DcStatus, [From, To], Id, Limit);
        omissions.Add(
            "DC lines",
            "unequal limits, so the larger holds in both directions",
            rows.Where(row => row[DcMin] != -row[DcMax]),
            Id,
            Limit
        );
        omissions.Add(
            "DC lines",
            "losses, left out",
            rows.Where(row => row[DcFixedLoss] != 0 || row[DcLossShare] != 0),
            Id,
            Limit
        );
        return rows.ConvertAll(row => new BranchRow(
            row.Place,
            Id(row),
            row.Bus(From),
            row.Bus(To),
            double.PositiveInfinity,
            Limit(row)
        ));
    }
}
