using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Converting;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>Storage units, and stores at a node or behind links, as storages.</summary>
internal sealed class PypsaStorage(Reading reading, PypsaBuses buses)
{
    private readonly Remarks remarks = new(reading);

    /// <param name="taken">The identifiers of the units.</param>
    public List<StorageRow> Read(HashSet<string> taken)
    {
        var units = buses.OnGrid("storage_units");
        var behind = buses.StoreBuses.SelectMany(bus => bus.Stores.Select(store => (store, bus))).ToDictionary();
        List<Component> stores = [.. buses.OnGrid("stores"), .. behind.Keys];
        if (SideTable.PathOf(Keys.Storage, InputTables.Storage, reading.Settings) is { } table)
        {
            foreach (var list in new[] { units, stores })
                reading.Report($"left out, since {Path.GetFileName(table)} gives the storage", list);
            return [];
        }
        StorageRow Named(StorageRow row, string kind) =>
            taken.Contains(row.Id) ? row with { Id = $"{kind} {row.Id}" } : row;
        var rows = Built("storage_units", "p_nom", units).Select(unit => Named(OfUnit(unit), "storage")).ToList();
        taken = [.. taken, .. rows.Select(row => row.Id)];
        rows.AddRange(
            Built("stores", "e_nom", stores)
                .Select(store =>
                    Named(behind.TryGetValue(store, out var bus) ? Behind(store, bus) : AtNode(store), "store")
                )
        );
        foreach (var bus in buses.StoreBuses)
            bus.Links.ForEach(link => RemarkOn(link, bus));
        remarks.Report();
        return rows;
    }

    // Networks write a huge number for no limit.
    private static double CappedMwh(double mwh) => Math.Min(mwh, Column.Huge);

    private IEnumerable<Component> Built(string list, string nominal, List<Component> all)
    {
        reading.ReportList(list, nominal, all);
        var isBuilt = all.ToLookup(component => reading.Capacity(component, nominal) > 0);
        reading.Report("without capacity, left out", isBuilt[false]);
        return isBuilt[true];
    }

    private StorageRow OfUnit(Component unit)
    {
        var nominal = Unlimited.Capped(reading.Capacity(unit, "p_nom"));
        (double Mw, double Efficiency) Way(string limit, double sign, string efficiency)
        {
            var mw =
                nominal
                * remarks.Within(
                    sign * reading.Mean(unit, limit, sign),
                    0,
                    Column.Huge,
                    unit,
                    $"a {limit} of the wrong sign, taken as 0"
                );
            var share = reading.Mean(unit, efficiency, 1);
            remarks.AddIf(mw > 0 && share < 0.001, unit, $"no {efficiency}, so that way is closed");
            return share < 0.001
                ? (0, 1)
                : (mw, remarks.Within(share, 0, 1, unit, $"an {efficiency} above 1, taken as 1"));
        }
        var discharge = Way("p_max_pu", 1, "efficiency_dispatch");
        var charge = Way("p_min_pu", -1, "efficiency_store");
        var inflow = reading.InTime(unit, "inflow", 0);
        remarks.AddIf(inflow.Min < 0, unit, "a negative inflow, raised to 0");
        var row = Holding(unit, nominal * unit.Number("max_hours", 1)) with
        {
            DischargeMw = discharge.Mw,
            DischargeEfficiency = discharge.Efficiency,
            ChargeMw = charge.Mw,
            ChargeEfficiency = charge.Efficiency,
            MarginalCost = reading.Mean(unit, "marginal_cost", 0),
            Inflow = inflow.Max > 0 ? reading.Inflows.Add(unit.Name, inflow.Map(mw => Math.Max(mw, 0))) : "",
        };
        if (!unit.Flag("cyclic_state_of_charge"))
            row = Beginning(row, unit, "state_of_charge_initial", unit.Number("state_of_charge_initial", 0));
        return Ending(row, unit);
    }

    // A set level is exact and a final level is a least one. They are the same only for a storage that ends full.
    private StorageRow Ending(StorageRow row, Component unit)
    {
        var set = reading.InTime(unit, "state_of_charge_set", double.NaN);
        var endsFull =
            set.IsSeries && row.InitialMwh >= 0 && Math.Abs(set.Last - row.EnergyMwh) <= 1e-9 * row.EnergyMwh;
        remarks.AddIf(
            set.Any(double.IsFinite),
            unit,
            endsFull
                ? "state_of_charge_set, of which only the full last level is read, as the final level of the first problem"
                : "state_of_charge_set, left out"
        );
        return endsFull ? row with { FinalMwh = row.EnergyMwh } : row;
    }

    // Its power has no limit but its energy.
    private StorageRow AtNode(Component store)
    {
        var row = OfStore(store);
        var mw = Math.Min(row.EnergyMwh / reading.Snapshots.ShortestPeriodHours, Unlimited.Mw);
        return Costing(row with { DischargeMw = mw, ChargeMw = mw }, store, chargeCost: 0);
    }

    private StorageRow Behind(Component store, StoreBus bus)
    {
        var row = OfStore(store) with { Node = bus.Node };
        if (bus.Charger is { } charger)
            row = row with { ChargeMw = charger.SentMw, ChargeEfficiency = charger.Efficiency };
        if (bus.Discharger is { } discharger)
            row = row with
            {
                DischargeMw = discharger.SentMw * discharger.Efficiency,
                DischargeEfficiency = discharger.Efficiency,
                MarginalCost = discharger.Cost / discharger.Efficiency,
            };
        return Costing(row, store, bus.Charger?.Cost ?? 0);
    }

    // The level counts from e_min_pu.
    private StorageRow OfStore(Component store)
    {
        var nominal = CappedMwh(reading.Capacity(store, "e_nom"));
        var lowest = nominal * reading.Mean(store, "e_min_pu", 0);
        var row = Holding(store, nominal * reading.Mean(store, "e_max_pu", 1) - lowest);
        remarks.AddIf(
            lowest != 0 && row.LossPerHour > 0,
            store,
            "a standing_loss, taken only on the level above e_min_pu"
        );
        return store.Flag("e_cyclic") ? row : Beginning(row, store, "e_initial", store.Number("e_initial", 0), lowest);
    }

    private StorageRow Holding(Component component, double mwh)
    {
        remarks.AddIf(mwh > Column.Huge, component, "room for over a billion MWh, capped");
        return new(component.Place, component.Name, component.Text("bus"), CappedMwh(mwh))
        {
            Fuel = component.Text("carrier"),
            LossPerHour = reading.Mean(component, "standing_loss", 0),
        };
    }

    // PyPSA takes no standing loss from the initial level, and lets the storage end empty.
    private StorageRow Beginning(StorageRow row, Component component, string attribute, double mwh, double lowest = 0)
    {
        var kept = Math.Pow(1 - row.LossPerHour, reading.Snapshots.FirstPeriodHours);
        var level = remarks.Within(
            mwh - lowest,
            0,
            row.EnergyMwh,
            component,
            $"{attribute} outside their levels, moved to the nearest"
        );
        return row with
        {
            InitialMwh = remarks.Within(
                kept > 0 ? level / kept : level,
                0,
                row.EnergyMwh,
                component,
                "full at first, so standing_loss takes from the first period too, unlike in PyPSA"
            ),
            FinalMwh = 0,
        };
    }

    /// <summary>Puts all costs on what is discharged. That is exact if whatever is charged is also discharged.</summary>
    /// <param name="chargeCost">Per MWh taken from the grid.</param>
    private StorageRow Costing(StorageRow row, Component store, double chargeCost)
    {
        // A store's own cost is earned back when it charges, so only what it held at first pays it.
        var netCost = reading.Mean(store, "marginal_cost", 0);
        var hasStock = row.InitialMwh > 0;
        remarks.AddIf(
            row.ChargeMw > 0 && (netCost != 0 || chargeCost != 0) && (row.InitialMwh >= 0 || row.LossPerHour > 0),
            store,
            "a marginal_cost on charging, moved to discharging, which is inexact with a standing_loss or without e_cyclic"
        );
        var perMwhHeld = chargeCost / row.ChargeEfficiency + (hasStock ? netCost : 0);
        return row with { MarginalCost = row.MarginalCost + perMwhHeld / row.DischargeEfficiency };
    }

    private void RemarkOn(Component link, StoreBus bus)
    {
        var least = reading.InTime(link, "p_min_pu", 0);
        var most = reading.InTime(link, "p_max_pu", 1);
        remarks.AddIf(
            !bus.Stores.Exists(store => reading.Capacity(store, "e_nom") > 0),
            link,
            "to stores without capacity, left out"
        );
        remarks.AddIf(least.Varies || most.Varies, link, "to a store, with p_min_pu and p_max_pu at their means");
        remarks.AddIf(
            least.Max > 0
                || most.Min < 0
                || link.Flag("committable")
                || reading
                    .InTime(link, "p_set", double.NaN)
                    .Any(mw => reading.HasSetPoints ? double.IsFinite(mw) : Math.Abs(mw) > 0),
            link,
            "to a store, so committable, p_set and a least flow are left out"
        );
        remarks.AddIf(
            least.Min < 0 && reading.Mean(link, "efficiency", 1) < 1,
            link,
            "to a store and two-way, so they lose power both ways, where in PyPSA a flow back gains it"
        );
        remarks.AddIf(
            link.Flag("p_nom_extendable"),
            link,
            $"to a store and extendable, fixed at p_nom{(reading.TakesOptimised ? "_opt" : "")}"
        );
    }
}
