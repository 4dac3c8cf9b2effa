using System.Text;
using System.Xml;
using GridClear.Pipeline.Input;
using GridClear.Pipeline.Input.Cgmes;

namespace GridClear.Pipeline.Sampling;

/// <summary>Writes one profile of CGMES 2.4.15.</summary>
internal sealed class CimWriter(XmlWriter xml)
{
    public const string Cim = "http://iec.ch/TC57/2013/CIM-schema-cim16#",
        Entsoe = "http://entsoe.eu/CIM/SchemaExtension/3/1#";
    private const string Model = "http://iec.ch/TC57/61970-552/ModelDescription/1#";

    /// <param name="profile">The end of its address, such as <c>Topology/4/1</c>.</param>
    public static byte[] Profile(string profile, Action<CimWriter> write)
    {
        static string IdOf(string name) =>
            $"urn:uuid:{new Guid(System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes(name.Split('/')[0]))[..16])}";
        using var bytes = new MemoryStream();
        using (
            var xml = XmlWriter.Create(
                bytes,
                new()
                {
                    Indent = true,
                    NewLineChars = "\n",
                    Encoding = new UTF8Encoding(false),
                }
            )
        )
        {
            xml.WriteStartElement("rdf", "RDF", CimFile.Rdf);
            foreach (var (prefix, space) in new[] { ("cim", Cim), ("entsoe", Entsoe), ("md", Model) })
                xml.WriteAttributeString("xmlns", prefix, null, space);
            xml.WriteStartElement("FullModel", Model);
            xml.WriteAttributeString("about", CimFile.Rdf, IdOf(profile));
            xml.WriteElementString("Model.description", Model, Synthetic.Mark);
            xml.WriteElementString("Model.profile", Model, $"http://entsoe.eu/CIM/{profile}");
            if (!profile.StartsWith("EquipmentCore", StringComparison.Ordinal))
                new CimWriter(xml).Resource("Model.DependentOn", Model, IdOf("EquipmentCore"));
            xml.WriteEndElement();
            write(new(xml));
        }
        return bytes.ToArray();
    }

    /// <param name="properties">A text that starts with <c>#</c> refers to an object, and a <see cref="Uri"/> is a member of an enumeration.</param>
    public void Define(string type, string id, string name, params (string Name, object Value)[] properties) =>
        Write(type, "ID", $"_{id}", name.Length == 0 ? properties : [("IdentifiedObject.name", name), .. properties]);

    /// <summary>Adds to an object that another profile defines.</summary>
    public void Extend(string type, string id, params (string Name, object Value)[] properties) =>
        Write(type, "about", $"#_{id}", properties);

    private void Write(string type, string attribute, string id, (string Name, object Value)[] properties)
    {
        xml.WriteStartElement(type, Cim);
        xml.WriteAttributeString(attribute, CimFile.Rdf, id);
        foreach (var (name, value) in properties)
            if (value is Uri member)
                Resource(name, member.OriginalString.Split('#')[0] + "#", member.OriginalString);
            else if (value is string and ['#', .. var target])
                Resource(name, Cim, $"#_{target}");
            else
                xml.WriteElementString(
                    name,
                    Cim,
                    value switch
                    {
                        string text => text,
                        bool flag => flag ? "true" : "false",
                        _ => Math.Round(Convert.ToDouble(value, null), 9).Exact(),
                    }
                );
        xml.WriteEndElement();
    }

    private void Resource(string name, string space, string target)
    {
        xml.WriteStartElement(name, space);
        xml.WriteAttributeString("resource", CimFile.Rdf, target);
        xml.WriteEndElement();
    }
}
