using System.Xml;
using GridClear.Pipeline.Input.Raw;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>A CIM/XML file, read as a stream. Names are matched by namespace, never by prefix.</summary>
internal sealed record CimFile(RawFile File, CimHeader Header)
{
    public const string Rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    public const int MostDepth = 32;
    public const long MostBytes = 2L << 30;

    /// <summary>Reads no further than the header.</summary>
    public static Result<CimFile> Open(RawFile file) => Reading(file, xml => new CimFile(file, CimHeader.Read(xml)));

    public static void CheckDepth(XmlReader xml)
    {
        if (xml.Depth > MostDepth)
            throw new InvalidDataException(
                $"elements are nested more than {MostDepth} deep, which CGMES never does. Export the file again"
            );
    }

    public Result<CimModel> AddTo(CimModel model, CancellationToken cancellation) =>
        !File.IsIntact() ? File.Damaged : Reading(File, xml =>
            {
                var (lines, current, property) = ((IXmlLineInfo)xml, (CimObject?)null, (string?)null);
                while (xml.Read())
                    switch (xml.NodeType)
                    {
                        case XmlNodeType.Element when xml.Depth == 1:
                            cancellation.ThrowIfCancellationRequested();
                            (current, property) = (Begin(xml, model), null);
                            break;
                        case XmlNodeType.Element when xml.Depth == 2 && current is not null:
                            property = model.KeptName(xml.NamespaceURI, xml.LocalName);
                            if (property is not null && xml.GetAttribute("resource", Rdf) is { } target)
                                model.Set(current, new(property, CimObject.KeyOf(target), File.Name, lines.LineNumber));
                            break;
                        case XmlNodeType.Text
                        or XmlNodeType.CDATA when xml.Depth == 3 && current is not null && property is not null:
                            model.Set(current, new(property, xml.Value.Trim(), File.Name, lines.LineNumber));
                            break;
                        default:
                            CheckDepth(xml);
                            break;
                    }
                return model;
            });

    private static Result<T> Reading<T>(RawFile file, Func<XmlReader, T> read)
    {
        if (file.Length > MostBytes)
            return new Fault(
                file.Name,
                $"the file is larger than {MostBytes >> 20} MB. Export a smaller part of the grid."
            );
        try
        {
            // A file may declare a legacy code page, and asking for one registers them all.
            _ = TextFile.Windows1252;
            using var stream = new BufferedStream(file.Open(), 1 << 16);
            using var xml = XmlReader.Create(
                stream,
                new()
                {
                    DtdProcessing = DtdProcessing.Prohibit,
                    XmlResolver = null,
                    IgnoreComments = true,
                    IgnoreWhitespace = true,
                    IgnoreProcessingInstructions = true,
                }
            );
            xml.MoveToContent();
            return xml is { LocalName: "RDF", NamespaceURI: Rdf }
                ? read(xml)
                : new Fault(
                    file.Name,
                    $"this is not CIM/XML: its root is {xml.Name.Quoted()}, not rdf:RDF. Move it out of the input, or name the grid's files with files.grid."
                );
        }
        catch (XmlException failure) when (failure.Message.Contains("DTD", StringComparison.Ordinal))
        {
            return new Fault(
                file.Name,
                "XML with a DTD is refused, since one can load other files or swell without end. CGMES needs none: remove the <!DOCTYPE> declaration."
            );
        }
        catch (XmlException failure)
        {
            return new Fault(
                failure.LineNumber > 0 ? $"{file.Name}, line {failure.LineNumber.Digits()}" : file.Name,
                $"the XML is truncated or malformed ({failure.Message[..Math.Min(failure.Message.Length, 200)].TrimEnd('.')}). Download or export it again, or name the grid's files with files.grid."
            );
        }
        catch (Exception failure) when (Zips.IsDamage(failure))
        {
            return new Fault(file.Name, $"{failure.Message.TrimEnd('.')}.");
        }
    }

    private CimObject? Begin(XmlReader xml, CimModel model)
    {
        var (type, id) = (xml.LocalName, xml.GetAttribute("ID", Rdf));
        // Solved states and drawings say nothing that a study needs.
        if (
            type == "FullModel"
            || type.StartsWith("Sv", StringComparison.Ordinal)
            || type.Contains("Diagram", StringComparison.Ordinal)
            || (id ?? xml.GetAttribute("about", Rdf)) is not { } reference
        )
            return null;
        var defines =
            id is not null
            || type is "TopologicalNode" or "Location" or "PositionPoint" or "CoordinateSystem"
            || (!Header.OnlyAdds && type is not ("Equipment" or "Description"));
        var item = model.Meet(CimObject.KeyOf(reference));
        if (id is not null || item.Class.Length == 0 || (defines && !item.IsDefined))
            (item.Class, item.At, item.IsDefined) = (type, (File.Name, ((IXmlLineInfo)xml).LineNumber), defines);
        return item;
    }
}
