using GridClear.Pipeline.Input.Checking;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Studies;

/// <summary>A part of the model that a scenario can take away.</summary>
internal enum ModelPart
{
    Storage,
    Ramps,
    StartCosts,
    InitialState,
    Floors,
    Shifters,
}

/// <summary>Gives the tables that the input would have without a part.</summary>
internal static class LeavingOut
{
    public static PlainTables Without(PlainTables tables, ModelPart part) =>
        part switch
        {
            ModelPart.Storage => tables with
            {
                Storage = Table.Empty(InputTables.Storage),
                Inflows = Table.Empty(InputTables.Inflows),
            },
            ModelPart.Ramps => tables with
            {
                Units = tables.Units.WithDefaults("ramp_up_mw_h", "ramp_down_mw_h", "start_mw", "stop_mw"),
            },
            ModelPart.StartCosts => tables with
            {
                Units = tables.Units.WithDefaults("start_cost", "stop_cost", "min_down_h"),
            },
            ModelPart.InitialState => tables with
            {
                Units = tables.Units.WithDefaults(InitialStates.OfUnits),
                Storage = tables.Storage.WithDefaults(InitialStates.OfStorage),
            },
            ModelPart.Floors => tables with { Units = tables.Units.WithDefaults("must_run", "min_profile") },
            ModelPart.Shifters => tables with { Lines = tables.Lines.WithDefaults("shift_deg", "shift_range_deg") },
        };
}
