using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>An attribute that varies in time: for each component that has it, a value per snapshot.</summary>
internal sealed record Varying(string Source, Dictionary<string, double[]> ByName)
{
    public static Varying None { get; } = new("", []);
}

/// <summary>A PyPSA network as it is stored, in either form.</summary>
internal interface INetwork
{
    string Source { get; }

    /// <summary>A list of components, such as <c>buses</c>, with headings. Nothing, if the network has none.</summary>
    Sheet? Static(string list);

    /// <summary>Whether an attribute of a list is given as piecewise linear curves.</summary>
    bool HasCurves(string list);

    /// <summary>The names of the components whose attribute varies.</summary>
    IEnumerable<string> VaryingNames(Components list, string attribute);

    /// <summary>A value that could not be read is NaN, with its fault recorded.</summary>
    Varying Varying(Components list, string attribute, Snapshots snapshots);
}
