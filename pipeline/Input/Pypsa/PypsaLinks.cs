using GridClear.Pipeline.Input.Converting;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>PyPSA's links between nodes as DC links.</summary>
internal sealed class PypsaLinks(Reading reading, PypsaBuses buses, PypsaDemand demand)
{
    private readonly Remarks remarks = new(reading);

    /// <param name="taken">The identifiers of the lines.</param>
    public List<BranchRow> Read(HashSet<string> taken)
    {
        var all = buses.OnGrid("links");
        reading.ReportList("links", "p_nom", all);
        var isBuilt = all.ToLookup(link => reading.Capacity(link, "p_nom") > 0);
        reading.Report("without capacity, left out", isBuilt[false]);
        Doubt(
            "an efficiency below 0.001 or above 1",
            "taken as lossless",
            isBuilt[true].Where(link => !IsEfficiency(reading.Mean(link, "efficiency", 1)))
        );
        Doubt("more than two buses", "cut to their first two", isBuilt[true].Where(HasFurtherPorts));
        var rows = isBuilt[true]
            .SelectMany(link => Rows(link, taken.Contains(link.Name) ? $"link {link.Name}" : link.Name))
            .ToList();
        remarks.Report();
        return rows;
    }

    public static bool IsEfficiency(double share) => share is >= 0.001 and <= 1;

    public static IEnumerable<string> Ends(Component link) =>
        link.List.Ports.Select(link.Text).Where(bus => bus.Length > 0 && bus != "nan");

    public static bool HasFurtherPorts(Component link) => Ends(link).Count() > 2;

    private void Doubt(string what, string treatment, IEnumerable<Component> links)
    {
        var some = links.ToList();
        if (reading.Settings.Get(PypsaKeys.LooseLinks))
            reading.Report($"{what}, {treatment}", some);
        else if (some is [var first, ..])
            reading.Findings.Fault(
                first.Place,
                $"{Words.Count(some.Count, "link")} of {some.Sum(link => reading.Capacity(link, "p_nom")).Rounded()} MW, first {first.Name.Quoted()}: {what}, but a link here joins two nodes and gains no power. Set pypsa.approximate_links to true to have them {treatment}."
            );
    }

    private List<BranchRow> Rows(Component link, string id)
    {
        var efficiency = reading.Mean(link, "efficiency", 1) is var stated && IsEfficiency(stated) ? stated : 1;
        var cost = reading.Mean(link, "marginal_cost", 0);
        var nominal = Unlimited.Capped(reading.Capacity(link, "p_nom"));
        remarks.AddIf(nominal != reading.Capacity(link, "p_nom"), link, "without a finite capacity, capped");
        var (least, most) = Free(link, RangeOf(link, nominal), nominal, efficiency, cost);
        (double Mw, string Profile) Limit(PerPeriod shares, string name)
        {
            var peak = shares.Max;
            return (nominal * peak, shares.Varies ? reading.Profiles.Add(name, shares.Map(share => share / peak)) : "");
        }
        var forth = Limit(most, $"link {link.Name}");
        var back = Limit(least.Map(share => 0 - share), $"link {link.Name} back");
        var row = new BranchRow(link.Place, id, link.Text("bus0"), link.Text("bus1"), double.PositiveInfinity, forth.Mw)
        {
            Efficiency = efficiency,
            MarginalCost = cost,
            Profile = forth.Profile,
        };
        remarks.AddIf(
            back.Mw > 0 && efficiency < 1,
            link,
            "two-way with an efficiency below 1, so they lose power both ways, where in PyPSA a flow back gains it"
        );
        if (back.Mw == 0 || cost == 0)
            return
            [
                row with
                {
                    BackLimitMw = back == forth ? double.NaN : back.Mw,
                    BackProfile =
                        back is { Mw: > 0, Profile: "" } && forth.Profile.Length > 0
                            ? reading.Profiles.Add($"link {link.Name} back", new(1))
                            : back.Profile,
                },
            ];

        // PyPSA charges the signed flow, but a link here has one cost for both ways.
        remarks.AddIf(
            true,
            link,
            "two-way with a marginal_cost, which a flow back earns as in PyPSA, so each is two one-way links"
        );
        return
        [
            row with
            {
                BackLimitMw = 0,
            },
            row with
            {
                Id = $"{id} back",
                From = row.To,
                To = row.From,
                LimitMw = back.Mw,
                BackLimitMw = 0,
                MarginalCost = -cost,
                Profile = back.Profile,
            },
        ];
    }

    private OutputRange RangeOf(Component link, double nominal)
    {
        var range = new OutputRange(reading.InTime(link, "p_min_pu", 0), reading.InTime(link, "p_max_pu", 1));
        var setPoint = reading.InTime(link, "p_set", double.NaN);
        if (link.Flag("committable"))
        {
            remarks.AddIf(true, link, "committable, which is left out with their least flow");
            range = new(range.Least.Map(share => Math.Min(share, 0)), range.Most.Map(share => Math.Max(share, 0)));
        }
        remarks.AddIf(
            range.Least.Zip(range.Most, (least, most) => least - most).Max > 1e-9,
            link,
            "a p_min_pu above p_max_pu, lowered to it"
        );
        range = range with { Least = range.Least.Zip(range.Most, Math.Min) };
        if (reading.HasSetPoints || setPoint.IsSeries)
        {
            remarks.AddIf(setPoint.Any(double.IsFinite), link, "held at p_set");
            return range.At(setPoint.Map(mw => mw / nominal));
        }
        remarks.AddIf(
            setPoint.Any(mw => Math.Abs(mw) > 0),
            link,
            "a static p_set, left out, since it served only the power flow before PyPSA 1.0"
        );
        return range;
    }

    /// <summary>The range that remains, once the flow that the link must carry is demand at its ends.</summary>
    private OutputRange Free(Component link, OutputRange range, double nominal, double efficiency, double cost)
    {
        var forced = range.Least.Zip(range.Most, (least, most) => Math.Max(least, Math.Min(most, 0)));
        if (!forced.Any(share => share != 0))
            return range;
        demand.Add(link, "bus0", forced.Map(share => share * nominal));
        demand.Add(link, "bus1", forced.Map(share => 0 - share * nominal * efficiency));
        remarks.AddIf(
            true,
            link,
            $"a flow that they must carry, read as demand at one end and supply at the other{(cost == 0 ? "" : ", without its marginal_cost")}"
        );
        return range.Less(forced);
    }
}
