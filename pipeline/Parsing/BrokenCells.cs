using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace GridClear.Pipeline.Parsing;

/// <summary>
/// Finds a workbook's errors, such as #N/A, and its formulas that were never calculated. The library gives both as
/// empty cells, which would pass for a default or for no limit.
/// </summary>
internal static class BrokenCells
{
    public const int MostDepth = 100;

    /// <summary>What each such cell shows, by the tab's name, the row from 1 and the column from 0.</summary>
    /// <exception cref="XmlException">A part is damaged, or nested past the limit.</exception>
    public static Dictionary<(string Tab, int Row, int Column), string> In(ZipArchive archive)
    {
        var parts = archive
            .Entries.DistinctBy(NameOf, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(NameOf, StringComparer.OrdinalIgnoreCase);
        IEnumerable<XmlReader> Nodes(string part) => parts.TryGetValue(part, out var entry) ? NodesOf(entry) : [];
        var targets = new Dictionary<string, string>();
        foreach (var xml in Nodes("xl/_rels/workbook.xml.rels"))
            if (xml.GetAttribute("Id") is { } id && xml.GetAttribute("Target") is { } target)
                targets[id] = target.StartsWith('/') ? target[1..] : $"xl/{target}";
        var broken = new Dictionary<(string, int, int), string>();
        foreach (var xml in Nodes("xl/workbook.xml"))
            if (xml.LocalName == "sheet" && xml.GetAttribute("name") is { } tab)
                while (xml.MoveToNextAttribute())
                    if (xml.LocalName == "id" && targets.Remove(xml.Value, out var part))
                        foreach (var (row, column, shown) in InSheet(Nodes(part)))
                            broken[(tab, row, column)] = shown;
        return broken;
    }

    private static string NameOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static IEnumerable<XmlReader> NodesOf(ZipArchiveEntry part)
    {
        using var xml = XmlReader.Create(part.Open(), new() { CloseInput = true, IgnoreWhitespace = true });
        while (xml.Read())
            yield return xml.Depth <= MostDepth
                ? xml
                : throw new XmlException($"it is nested more than {MostDepth} deep");
    }

    private static IEnumerable<(int Row, int Column, string Shown)> InSheet(IEnumerable<XmlReader> nodes)
    {
        var (row, column, element, type, value, hasFormula) = (0, -1, "", (string?)null, "", false);
        foreach (var xml in nodes)
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) = (
                        int.TryParse(xml.GetAttribute("r"), CultureInfo.InvariantCulture, out var stated)
                            ? stated
                            : row + 1,
                        -1
                    );
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r") is { } place
                        ? place
                            .TakeWhile(char.IsAsciiLetterUpper)
                            .Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1
                        : column + 1;
                    (type, value, hasFormula) = (xml.GetAttribute("t"), "", false);
                    break;
                case (XmlNodeType.Element, "f"):
                    hasFormula = true;
                    break;
                case (XmlNodeType.Text, _) when element == "v":
                    value = xml.Value;
                    break;
                case (XmlNodeType.EndElement, "c")
                    when type == "e" || (hasFormula && value.Length == 0 && type is null or "n"):
                    yield return (row, column, value.Length > 0 ? value : "#NOT CALCULATED");
                    break;
            }
        }
    }
}
