using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>A fixed cost in EUR/kW/year, and the full load hours over which it is spread.</summary>
internal sealed record FixedCost(double EurPerKwYear, double FullLoadHours)
{
    public double EurPerMwh => 1000 * EurPerKwYear / FullLoadHours;
}

/// <summary>The cost tables and formulas of the paper's appendix "Generation Data".</summary>
internal static class PaperCosts
{
    /// <summary>A renewable kind's operation, fuel and CO2 in EUR/kWh, and its fixed cost.</summary>
    public static (double Variable, FixedCost Fixed)? Of(UnitKind kind) =>
        kind switch
        {
            UnitKind.OffshoreWind => (0.008, new(70, 3657.517)),
            UnitKind.OnshoreWind => (0.008, new(20, 1864.482)),
            UnitKind.Biomass => (0.004 + 0.04286 + 0.0026812, new(160, 5756.5427)),
            UnitKind.Solar => (0, new(13.3, 986.3497)),
            UnitKind.Hydro => (0, new(36.64, 4262.101782)),
            _ => null,
        };

    /// <summary>A thermal type's fixed cost, with the upper bound of its full load hours. The paper has none for other fuels.</summary>
    public static FixedCost? Of(PlantType type) =>
        type.Fuel.Bare() switch
        {
            "hardcoal" => new(22, 6200),
            "lignite" => new(32, 7300),
            "gas" => new(20, type.Type.Contains("CCGT", StringComparison.OrdinalIgnoreCase) ? 8000 : 3000),
            "lightoil" => new(6, 895.83),
            _ => null,
        };

    /// <summary>In EUR/MWh. NaN for a kind that is not renewable.</summary>
    public static double Renewable(UnitKind kind) =>
        Of(kind) is var (variable, spread) ? 1000 * variable + spread.EurPerMwh : double.NaN;

    /// <summary>In EUR/MWh, from a fuel price in EUR/GJ and a CO2 price in EUR/t.</summary>
    public static double Variable(PlantType type, double fuelPrice, double co2Price) =>
        Burning(type, fuelPrice, co2Price) * 3.6 / type.Efficiency + type.VariableOm;

    /// <summary>What one GJ of the type's fuel costs, with its CO2.</summary>
    public static double Burning(PlantType type, double fuelPrice, double co2Price) =>
        fuelPrice + type.Co2KgPerGj / 1000 * co2Price;

    /// <summary>The cost of an hour on, in EUR/h.</summary>
    public static double NoLoad(FixedCost cost, double minMw) => minMw * cost.EurPerMwh;

    /// <summary>A normal draw around the cost that depends on the seed and the unit alone, not on order or other units.</summary>
    /// <param name="deviation">The standard deviation, as a share of the cost.</param>
    public static double WithNoise(double cost, double deviation, int seed, string unit)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{seed.Digits()}:{unit}"));
        double Uniform(int at) => ((BinaryPrimitives.ReadUInt64LittleEndian(hash.AsSpan(at)) >> 12) + 0.5) / (1L << 52);
        var normal = Math.Sqrt(-2 * Math.Log(Uniform(0))) * Math.Cos(2 * Math.PI * Uniform(8));
        // Rounded, since logarithms may differ in their last bit between machines.
        return Math.Round(cost * (1 + deviation * normal), 6);
    }
}
