using GridClear.Pipeline.Input.Converting;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>Generators as units, with their limits and costs.</summary>
internal sealed class PypsaGenerators(Reading reading, PypsaBuses buses, PypsaDemand demand)
{
    private readonly Remarks remarks = new(reading);
    private readonly List<(UnitRow, double)> curves = [];

    public List<UnitRow> Read()
    {
        var all = buses.OnGrid("generators");
        reading.ReportList("generators", "p_nom", all);
        var isBuilt = all.ToLookup(generator => Stated(generator) > 0);
        reading.Report("without capacity, left out", isBuilt[false]);
        var units = isBuilt[true].SelectMany(Units).ToList();
        remarks.Report();
        CostCurve.Report(curves, reading.Omissions);
        return units;
    }

    // The sign changes the unit of power, so that 0.001 means kW, and the direction.
    private static double Sign(Component generator) => generator.Number("sign", 1);

    private double Stated(Component generator) => reading.Capacity(generator, "p_nom") * Math.Abs(Sign(generator));

    private List<UnitRow> Units(Component generator)
    {
        var nominal = Unlimited.Capped(Stated(generator));
        remarks.AddIf(nominal != Stated(generator), generator, "without a finite capacity, capped");
        var range = OutputRange.Of(generator, reading, remarks);
        var unit = Priced(generator, range);
        if (range.Most.Min < 0)
        {
            var forced = range.Most.Map(share => Math.Min(share, 0));
            unit = unit with
            {
                NoLoadCost =
                    nominal
                    * reading.Snapshots.MeanOverTime(forced.Zip(Cost(generator), (share, cost) => share * cost)),
            };
            range = range.Less(forced);
            demand.Add(generator, "bus", forced.Map(share => -share * nominal));
            remarks.AddIf(true, generator, "power that they must take, read as demand at its mean cost per hour");
        }

        // A unit's least output has one sign throughout.
        var isParted = range.Least.Min < 0 && range.Least.Max > 0;
        remarks.AddIf(isParted, generator, "a p_min_pu of both signs, so a second unit without ramps does the buying");
        var own = Limited(unit, isParted ? range.Selling : range, nominal, generator);
        var dynamics = new GeneratorDynamics(generator, nominal, reading, remarks);
        List<UnitRow> units = [Curved(dynamics.AppliedTo(own), generator)];
        if (isParted)
            units.Add(
                Curved(
                    Limited(unit with { Id = $"{unit.Id} buying", NoLoadCost = 0 }, range.Buying, nominal, generator),
                    generator
                )
            );
        return units;
    }

    private PerPeriod Cost(Component generator)
    {
        var sign = Sign(generator);
        return reading.InTime(generator, "marginal_cost", 0).Map(cost => cost / sign);
    }

    private UnitRow Priced(Component generator, OutputRange range)
    {
        var stated = Cost(generator);
        remarks.AddIf(
            range.Most.Max > 0 && stated.Max > reading.Settings.Get(Keys.ValueOfLostLoad),
            generator,
            "dearer than unserved energy, which is taken in their place",
            "Raise market.value_of_lost_load above their marginal_cost for PyPSA's own cost."
        );
        remarks.AddIf(stated.Max > Column.Huge, generator, "a marginal_cost above a billion EUR/MWh, capped");
        var cost = stated.Map(price => Math.Min(price, Column.Huge));
        return new(generator.Place, generator.Name, generator.Text("bus"), 0, cost.Varies ? 0 : cost.Mean)
        {
            FuelPrice = cost.Varies ? reading.FuelPrices.Add(generator.Name, cost) : "",
            Fuel = generator.Text("carrier"),
            PlantType = generator.Text("type"),
        };
    }

    private UnitRow Limited(UnitRow unit, OutputRange range, double nominal, Component generator)
    {
        var (least, most) = range;
        var isCommittable = generator.Flag("committable");

        // A profile is a share of at most 1, so a p_max_pu above that raises the capacity.
        var capacity = Math.Max(Math.Max(most.Max, least.Max), most.IsSeries && least.Min >= 0 ? 1 : 0);
        var hasProfile = capacity > 0 && (most.IsSeries || most.Max < capacity);
        unit = unit with
        {
            MaxMw = nominal * capacity,
            Profile = hasProfile ? reading.Profiles.Add(unit.Id, most.Map(share => share / capacity)) : "",
        };
        string MinProfile(double whole) => reading.Profiles.Add($"{unit.Id} least", least.Map(share => share / whole));
        if (least.Min < 0)
            return unit with { MinMw = nominal * least.Min, MinProfile = least.Varies ? MinProfile(least.Min) : "" };
        return least.Varies
            ? unit with
            {
                MinMw = isCommittable ? nominal * least.Max : 0,
                MinProfile = MinProfile(capacity),
            }
            : unit with
            {
                MinMw = nominal * least.Max,
            };
    }

    private UnitRow Curved(UnitRow unit, Component generator)
    {
        var quadratic = reading.Mean(generator, "marginal_cost_quadratic", 0) / Math.Pow(Sign(generator), 2);
        var least = unit.MinProfile.Length > 0 ? Math.Min(unit.MinMw, 0) : unit.MinMw;
        if (quadratic != 0 && least <= unit.MaxMw)
        {
            (unit, var error) = CostCurve
                .Polynomial(
                    [quadratic, unit.MarginalCost, unit.NoLoadCost],
                    least,
                    unit.MaxMw,
                    reading.Settings.Get(CostCurve.Pieces)
                )
                .AppliedTo(unit);
            curves.Add((unit, error));
        }

        // Either of these would let a unit switch off, which in PyPSA only a committable generator can.
        return unit with
        {
            MustRun = !generator.Flag("committable") && (unit.MinMw > 0 || unit.NoLoadCost > 0),
        };
    }
}
