using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>The fuels of the build, and what ENTSO-E and SMARD call them.</summary>
internal static class Fuels
{
    public const string Gas = "Gas";
    public const string HardCoal = "Hard coal";
    public const string Lignite = "Lignite";
    public const string Oil = "Oil";
    public const string Nuclear = "Nuclear";
    public const string Solar = "Solar";
    public const string Onshore = "Onshore wind";
    public const string Offshore = "Offshore wind";
    public const string Biomass = "Biomass";
    public const string River = "Run-of-river";
    public const string Reservoir = "Reservoir";
    public const string Pumped = "Pumped storage";
    public const string Other = "Other";
    public const string Trade = "Trade";

    /// <summary>Those of which output is observed.</summary>
    public static readonly ImmutableArray<string> All =
    [
        Gas,
        HardCoal,
        Lignite,
        Oil,
        Nuclear,
        Solar,
        Onshore,
        Offshore,
        Biomass,
        River,
        Reservoir,
        Pumped,
        Other,
    ];

    public static bool IsWeather(string fuel) => fuel is Solar or Onshore or Offshore;

    /// <summary>Nothing, if the label is no production type.</summary>
    public static string? OfProductionType(string label) =>
        label.Folded() switch
        {
            "fossilgas" or "erdgas" => Gas,
            "fossilhardcoal" or "hardcoal" or "steinkohle" => HardCoal,
            "fossilbrowncoallignite" or "lignite" or "braunkohle" => Lignite,
            "fossiloil" => Oil,
            "nuclear" or "kernenergie" => Nuclear,
            "solar" or "photovoltaics" or "photovoltaik" => Solar,
            "windonshore" => Onshore,
            "windoffshore" => Offshore,
            "biomass" or "biomasse" => Biomass,
            "hydrorunofriverandpoundage" or "hydrorunofriverandpondage" or "hydropower" or "wasserkraft" => River,
            "hydrowaterreservoir" => Reservoir,
            "hydropumpedstorage" or "pumpspeicher" => Pumped,
            "otherconventional" or "sonstigekonventionelle" or "sonstigeerneuerbare" => Other,
            _ => EntsoeNames.IsProductionType(label) ? Other : null,
        };

    /// <summary>Such as <c>DE-hard-coal</c>.</summary>
    public static string ProfileName(string area, string fuel) => $"{area}-{fuel.ToLowerInvariant().Replace(' ', '-')}";
}
