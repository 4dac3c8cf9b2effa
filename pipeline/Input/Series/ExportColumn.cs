using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Series;

/// <summary>One quantity of one area in an export: a column, or the rows of one production type.</summary>
/// <param name="Label">The heading without its unit and what follows that.</param>
/// <param name="Unit">Such as <c>mw</c>, <c>mwh</c> or <c>eur/mwh</c>; empty where the heading has none, which means MW.</param>
internal sealed record ExportColumn(string Heading, string Label, string Unit, int Cell, ImmutableArray<SheetRow> Rows)
{
    /// <summary>Nothing, if the export does not say.</summary>
    public ExportArea? Area { get; init; }

    /// <summary>Whether it is the total of an older SMARD file of consumption, whose heading does not say of what.</summary>
    public bool IsTotalConsumption { get; init; }

    public bool IsDemand =>
        IsTotalConsumption
        || Label.Bare() is "netzlast" or "gesamtnetzlast" or "gridload" or "totalgridload"
        || EntsoeNames.IsActualLoad(Label);

    public bool IsPrice => Unit.Contains('/', StringComparison.Ordinal);

    public bool IsConsumption => Heading.Contains("consumption", StringComparison.OrdinalIgnoreCase);

    public string? Kind => IsConsumption || IsPrice ? null : WeatherKinds.Of(Label);

    /// <summary>Whether the other column is the consumption of this one's production type.</summary>
    public bool IsOutputBeside(ExportColumn other) =>
        other.Rows == Rows
        && other.Area?.Name == Area?.Name
        && other.Label.Bare() == $"{Label.Bare()}actualconsumption";

    public bool IsNamed(string name) => name.Bare() == Heading.Bare() || name.Bare() == Label.Bare();

    /// <summary>A row's energy becomes its mean power. A price stays as it is.</summary>
    public double ToMw(double value, int minutes)
    {
        if (IsPrice || Unit.Length == 0)
            return value;
        var scale = Unit[0] switch
        {
            'g' => 1000,
            'k' => 0.001,
            _ => 1,
        };
        return value * scale * (Unit[^1] == 'h' ? 60 / minutes : 1);
    }
}
