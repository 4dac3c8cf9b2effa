using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>A thermal plant type of ENTSO-E's market modelling database (PEMMDB). What is not known is NaN.</summary>
/// <param name="Type">The sub-type, such as <c>CCGT old 1</c>, or <c>-</c>.</param>
internal sealed record PlantType(string Fuel, string Type)
{
    public double CapacityMw { get; init; } = double.NaN;
    public double Units { get; init; } = double.NaN;
    public double Efficiency { get; init; } = double.NaN;
    public double Co2KgPerGj { get; init; } = double.NaN;

    /// <summary>Operation and maintenance, in EUR/MWh.</summary>
    public double VariableOm { get; init; } = double.NaN;

    /// <summary>The whole variable cost in EUR/MWh, where a workbook states it.</summary>
    public double VariableCost { get; init; } = double.NaN;

    /// <summary>The least output, as a share of capacity.</summary>
    public double MinStable { get; init; } = double.NaN;
    public double MinUpHours { get; init; } = double.NaN;
    public double MinDownHours { get; init; } = double.NaN;
    public double StartEurPerMw { get; init; } = double.NaN;
    public double StartGjPerMw { get; init; } = double.NaN;

    public string Name => $"{Fuel}/{Type}";

    /// <summary>The name without case, spaces or marks, by which types are compared.</summary>
    public string Key => Name.Bare();

    /// <summary>This type, with what it lacks taken from another.</summary>
    public PlantType FilledFrom(PlantType other)
    {
        static double Or(double own, double theirs) => double.IsNaN(own) ? theirs : own;
        return this with
        {
            Efficiency = Or(Efficiency, other.Efficiency),
            Co2KgPerGj = Or(Co2KgPerGj, other.Co2KgPerGj),
            VariableOm = Or(VariableOm, other.VariableOm),
            MinStable = Or(MinStable, other.MinStable),
            MinUpHours = Or(MinUpHours, other.MinUpHours),
            MinDownHours = Or(MinDownHours, other.MinDownHours),
            StartEurPerMw = Or(StartEurPerMw, other.StartEurPerMw),
            StartGjPerMw = Or(StartGjPerMw, other.StartGjPerMw),
        };
    }
}
