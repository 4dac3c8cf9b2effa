using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>What a block of hours measures.</summary>
internal enum Quantity
{
    Load,
    OnshoreWind,
    OffshoreWind,
    Solar,
    Hydro,
    Unknown,
}

internal static class Quantities
{
    private static readonly (Quantity Quantity, string[] Parts)[] Names =
    [
        (Quantity.OnshoreWind, ["onshore"]),
        (Quantity.OffshoreWind, ["offshore"]),
        (Quantity.Solar, ["solar", "photovoltaic"]),
        (Quantity.Hydro, ["hydro", "runofriver", "reservoir", "pump"]),
    ];

    /// <summary>What a label names, if it names one thing alone.</summary>
    public static Quantity Named(string label)
    {
        var folded = label.Folded();
        return Array.FindAll(Names, known => folded.HasAny(known.Parts)) switch
        {
            [var only] => only.Quantity,
            [] when folded is "pv" => Quantity.Solar,
            []
                when folded.HasAny("load", "demand")
                    && !folded.HasAny("download", "loadfactor", "fullload", "response") => Quantity.Load,
            _ => Quantity.Unknown,
        };
    }

    public static UnitKind? Kind(this Quantity quantity) =>
        quantity switch
        {
            Quantity.OnshoreWind => UnitKind.OnshoreWind,
            Quantity.OffshoreWind => UnitKind.OffshoreWind,
            Quantity.Solar => UnitKind.Solar,
            Quantity.Load or Quantity.Hydro or Quantity.Unknown => null,
        };

    public static Role Role(this Quantity quantity) =>
        quantity switch
        {
            Quantity.Load => Bzr.Role.Load,
            Quantity.OnshoreWind or Quantity.OffshoreWind => Bzr.Role.Wind,
            Quantity.Solar => Bzr.Role.Solar,
            Quantity.Hydro => Bzr.Role.Hydro,
            Quantity.Unknown => Bzr.Role.Unknown,
        };

    public static string Label(this Quantity quantity) => quantity.Word().Replace('-', ' ');
}
