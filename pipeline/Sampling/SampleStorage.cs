using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Sampling;

/// <summary>The sample's pumped storage, in the hills, and its batteries, near demand.</summary>
internal static class SampleStorage
{
    private static readonly Kind Pumped = new("pumped", "Pumped hydro", 9_000, [4, 6, 8], 0.87, Country.Hills);
    private static readonly Kind Batteries = new("battery", "Battery", 4_000, [2], 0.95, Country.Load);

    public static ImmutableArray<Storage> Of(SampleSystem grid, SampleSize size, Random random) =>
        [
            .. Scatter(Pumped, size.Storages.Pumped, grid, random),
            .. Scatter(Batteries, size.Storages.Batteries, grid, random),
        ];

    /// <summary>As a plain table, since the raw formats have no place for a storage's energy.</summary>
    public static Table AsTable(ImmutableArray<Storage> storages)
    {
        (string Name, Array Values) Cells<T>(string name, Func<Storage, T> value) =>
            (name, storages.Select(value).ToArray());
        (string Name, Array Values)[] columns =
        [
            Cells("storage", storage => storage.Id.Text),
            Cells("node", storage => SampleCgmes.NodeId(storage.Node)),
            Cells("fuel", storage => storage.Fuel),
            Cells("discharge_mw", storage => storage.DischargeMw),
            Cells("charge_mw", storage => storage.ChargeMw),
            Cells("energy_mwh", storage => storage.EnergyMwh),
            Cells("charge_efficiency", storage => storage.ChargeEfficiency),
            Cells("discharge_efficiency", storage => storage.DischargeEfficiency),
            Cells("marginal_cost", storage => storage.MarginalCost),
        ];
        var schema = InputTables.Storage with
        {
            Columns = InputTables.Storage.Columns.RemoveAll(column => columns.All(given => given.Name != column.Name)),
        };
        return Table.FromColumns(schema, columns);
    }

    private static IEnumerable<Storage> Scatter(Kind kind, int count, SampleSystem grid, Random random)
    {
        double[] weights = [.. grid.Levels.Select(level => level.Kv < 380 ? 0 : kind.Draws(grid.PlaceOf(level)))];
        foreach (var (at, size) in SampleFleet.Sizes(kind.Mw, count, random).Index())
        {
            var level = SampleFleet.Draw(weights, random);
            var mw = Math.Round(size);
            var hours = kind.Hours[random.Next(kind.Hours.Length)];
            // One to a substation, so that the grid can carry it.
            weights[level] = 0;
            yield return new(new($"synthetic-{kind.Name}-{at + 1:D2}"), level, mw, mw, hours * mw)
            {
                Fuel = kind.Fuel,
                ChargeEfficiency = kind.Efficiency,
                DischargeEfficiency = kind.Efficiency,
                // A little wear keeps it from cycling where that gains nothing.
                MarginalCost = 0.1,
            };
        }
    }

    /// <param name="Hours">How long a full one may take to empty.</param>
    /// <param name="Efficiency">Of each direction.</param>
    private sealed record Kind(
        string Name,
        string Fuel,
        double Mw,
        int[] Hours,
        double Efficiency,
        Func<Place, double> Draws
    );
}
