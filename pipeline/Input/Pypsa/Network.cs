using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>A PyPSA network as it is stored, in either form.</summary>
internal interface INetwork
{
    string Source { get; }

    /// <summary>Of the PyPSA that wrote it. Empty, if it does not say.</summary>
    string Version();

    /// <summary>A list of components, such as <c>buses</c>, with headings. Nothing, if the network has none.</summary>
    Sheet? Static(string list);

    /// <summary>Whether an attribute of a list is given as piecewise linear curves.</summary>
    bool HasCurves(string list);

    /// <summary>The attributes of a list that have time series.</summary>
    IEnumerable<string> VaryingAttributes(string list);

    /// <summary>The names of the components whose attribute varies.</summary>
    IEnumerable<string> VaryingNames(Components list, string attribute);

    /// <summary>A value per snapshot for each component that has a series. One that could not be read is NaN, with its fault recorded.</summary>
    Dictionary<string, double[]> Varying(Components list, string attribute, Snapshots snapshots, bool mayHaveHoles);

    /// <summary>The tables or variables that belong to none of these lists, each with its size in words.</summary>
    IEnumerable<(string Name, string Size)> Besides(IReadOnlyCollection<string> lists);
}
