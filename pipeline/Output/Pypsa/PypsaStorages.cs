using static GridClear.Pipeline.Output.Pypsa.PypsaNetwork;

namespace GridClear.Pipeline.Output.Pypsa;

/// <summary>Storages as PyPSA's storage units.</summary>
internal sealed class PypsaStorages(PypsaNetwork network)
{
    public const string SetLevel = "state_of_charge_set";

    private readonly ImmutableArray<Storage> storages = network.System.DataOf(network.Horizons[0].Date).Storages;

    public IEnumerable<Component> Components()
    {
        network.Differences.Add(
            "storages",
            "a least final level, which PyPSA lacks: they end full there, and get what is missing as a last inflow that they may spill",
            storages.Where(storage => TopUpMwh(storage) > 0),
            storage => storage.Id.Text,
            storage => storage.DischargeMw,
            "The cost is the same, but the last level in PyPSA is not the real one."
        );
        return storages.Select(StorageUnit);
    }

    private static double TopUpMwh(Storage storage) =>
        storage.Ends is { FinalMwh: > 0 } ends ? storage.EnergyMwh - ends.FinalMwh : 0;

    private static bool Closes(Snapshot at) => at.IsLast && at.Data.Horizon.OpensInput;

    private Component StorageUnit(Storage storage, int k)
    {
        var nominal = PypsaUnits.Nominal(storage.DischargeMw, storage.ChargeMw);
        var component = network
            .Names.Of(StorageUnits, storage.Id.Text)
            .With("bus", network.Bus(storage.Node))
            .With("carrier", network.Carrier(storage.Fuel))
            .With("p_nom", nominal)
            .With("p_max_pu", storage.DischargeMw / nominal)
            .With("p_min_pu", -storage.ChargeMw / nominal)
            .With("max_hours", storage.EnergyMwh / nominal)
            .With("efficiency_store", storage.ChargeEfficiency)
            .With("efficiency_dispatch", storage.DischargeEfficiency)
            .With("standing_loss", storage.LossPerHour)
            .With("marginal_cost", storage.MarginalCost)
            .With("cyclic_state_of_charge", storage.Ends is null)
            .With("inflow", at => at.Of(at.Data.Inflow, k) + (Closes(at) ? TopUpMwh(storage) / at.Hours : 0));
        if (storage.Ends is not { } ends)
            return component;

        // PyPSA takes no standing loss from the initial level.
        var kept = Math.Pow(1 - storage.LossPerHour, network.Horizons[0].Lengths[0]);
        component = component.With("state_of_charge_initial", kept * ends.InitialMwh);
        return ends.FinalMwh > 0
            ? component.With(SetLevel, at => Closes(at) ? storage.EnergyMwh : double.NaN)
            : component;
    }
}
