using System.Xml;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>What a CIM/XML file says about itself.</summary>
/// <param name="Profiles">By their usual short names, such as EQ and TP_BD.</param>
internal sealed record CimHeader(
    string Version,
    string Model,
    ImmutableArray<string> Profiles,
    ImmutableArray<string> DependsOn,
    string Description
)
{
    private static readonly (string Part, string Profile)[] Known =
    [
        ("EquipmentBoundary", "EQ_BD"),
        ("TopologyBoundary", "TP_BD"),
        ("Equipment", "EQ"),
        ("Topology", "TP"),
        ("SteadyStateHypothesis", "SSH"),
        ("StateVariables", "SV"),
        ("GeographicalLocation", "GL"),
        ("DiagramLayout", "DL"),
        ("Dynamics", "DY"),
    ];

    /// <summary>Whether the file only adds to objects that another defines.</summary>
    public bool OnlyAdds =>
        !Profiles.IsEmpty && Profiles.All(profile => profile is "TP" or "TP_BD" or "SSH" or "SV" or "GL");

    /// <summary>Reads from the root to the first object, where it leaves the reader.</summary>
    public static CimHeader Read(XmlReader xml)
    {
        var spaces = ((IXmlNamespaceResolver)xml).GetNamespacesInScope(XmlNamespaceScope.All).Values;
        bool Uses(string part) => spaces.Any(space => space.Contains(part, StringComparison.OrdinalIgnoreCase));
        var header = new CimHeader(
            Uses("CIM100") ? "3.0"
                : Uses("cim16") ? "2.4.15"
                : "",
            "",
            [],
            [],
            ""
        );
        while (xml.Read() && xml.NodeType != XmlNodeType.Element) { }
        if (xml.LocalName == "DifferenceModel")
            throw new InvalidDataException("this is a difference model, which is not read. Export the full model");
        if (xml.LocalName != "FullModel")
            return header;
        header = header with { Model = CimObject.KeyOf(xml.GetAttribute("about", CimFile.Rdf) ?? "") };
        for (var property = ""; xml.Read() && !(xml.NodeType == XmlNodeType.Element && xml.Depth == 1); )
        {
            CimFile.CheckDepth(xml);
            property = xml.NodeType == XmlNodeType.Element ? xml.LocalName : property;
            var text =
                xml.NodeType == XmlNodeType.Element ? xml.GetAttribute("resource", CimFile.Rdf) ?? "" : xml.Value;
            header = text.Length == 0 ? header : header.With(property, text);
        }
        return header;
    }

    private CimHeader With(string property, string text) =>
        property switch
        {
            "Model.DependentOn" when DependsOn.Length < 1000 => this with
            {
                DependsOn = DependsOn.Add(CimObject.KeyOf(text)),
            },
            "Model.description" => this with { Description = text },
            "Model.profile" => this with
            {
                Profiles =
                [
                    .. Profiles.Union(
                        Known
                            .Where(known => text.Contains(known.Part, StringComparison.Ordinal))
                            .Take(1)
                            .Select(known => known.Profile)
                    ),
                ],
            },
            _ => this,
        };
}
