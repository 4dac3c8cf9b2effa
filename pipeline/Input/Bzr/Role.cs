using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>What a sheet is for.</summary>
internal enum Role
{
    Thermal,
    Wind,
    Solar,
    Load,
    OtherRes,
    OtherNonRes,
    Properties,
    Register,
    Jao,
    Coordinates,
    Kinds,
    Zones,
    Hydro,
    Export,
    Unknown,
}

internal static class Roles
{
    public static string Label(this Role role) =>
        role switch
        {
            Role.Thermal => "thermal plant types",
            Role.Wind => "wind output",
            Role.Solar => "solar output",
            Role.Load => "load",
            Role.OtherRes => "Other RES total",
            Role.OtherNonRes => "Other Non-RES total",
            Role.Properties => "PEMMDB thermal properties",
            Role.Register => "plant register",
            Role.Jao => "JAO lines",
            Role.Coordinates => "coordinates",
            Role.Kinds => "kinds of units",
            Role.Zones => "zones",
            Role.Hydro => "hydro",
            Role.Export => "time series export",
            Role.Unknown => "not recognised",
        };

    /// <summary>What a sheet must show to be taken for this.</summary>
    public static string Marks(this Role role) =>
        role switch
        {
            Role.Thermal => "the headings Fuel & Plant type, Net generating capacity and Number of units",
            Role.Wind => "the headings Date and Hour, below Onshore wind or Offshore wind",
            Role.Solar or Role.Load => $"the headings Date and Hour, and {role} in its name or title",
            Role.OtherRes or Role.OtherNonRes => "that name or title, and an installed capacity",
            Role.Properties => "the headings Fuel, Type and Standard efficiency",
            Role.Register => "the headings Energieträger and Nettonennleistung",
            Role.Jao => "the headings NE_name, Reactance and Length",
            Role.Coordinates => "the headings substation, lon and lat",
            Role.Kinds => "the headings unit and kind",
            Role.Zones => "the heading node, and one for each split",
            Role.Hydro or Role.Export or Role.Unknown => "",
        };

    /// <summary>By its content and labels. One sheet of hours may serve twice.</summary>
    /// <param name="isAlone">Whether its file holds nothing else.</param>
    public static IEnumerable<Role> Of(Tab tab, bool isAlone)
    {
        var sheet = tab.Sheet;
        if (ThermalTab.HeaderOf(sheet) >= 0)
            return [Role.Thermal];
        if (PropertiesTab.IsOne(sheet))
            return [Role.Properties];
        if (RegisterSheet.HeaderOf(sheet) >= 0)
            return [Role.Register];
        if (JaoSheet.HeaderOf(sheet) >= 0)
            return [Role.Jao];
        if (TotalsTab.RoleOf(tab) is { } total)
            return [total];
        if (HourlyLayout.Of(tab) is { } hourly)
            return hourly.Blocks.Select(block => block.Quantity.Role()).Distinct();
        return
        [
            tab.Name.Folded().HasAny("hydro") ? Role.Hydro
            : ExportSheet.Of(sheet) is not null ? Role.Export
            : CoordinateSheet.HeaderOf(sheet) >= 0 ? Role.Coordinates
            : KindSheet.HeaderOf(sheet) >= 0 ? Role.Kinds
            // Publishers' workbooks also have tabs with a column of nodes.
            : (isAlone || tab.Name.Folded().HasAny("zones", "split")) && Zoning.ZoneSheet.HeaderOf(sheet) >= 0
                ? Role.Zones
            : Role.Unknown,
        ];
    }
}
