using System.Text.RegularExpressions;
using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>Reports every table, column and time series of a network that is neither read nor known not to matter.</summary>
internal sealed partial class Unread(Reading reading)
{
    private const int MostNamed = 100;

    public void Report(Components snapshots)
    {
        ReportColumns(snapshots, [.. snapshots.All], Attributes.OfSnapshots);
        foreach (var (name, attributes) in Attributes.ByList)
        {
            var active = reading.Active(name);
            ReportColumns(reading.List(name), active, attributes);
            ReportSeries(reading.List(name), active, attributes);
        }
        foreach (var list in Attributes.LeftOutWhole)
            reading.Report("left out", reading.List(list).All);
        ReportTables();
    }

    private static string? Among(IEnumerable<string> attributes, string key) =>
        attributes.FirstOrDefault(attribute => attribute.Bare() == key);

    // A link's further ports are refused or reported with the link.
    private static bool IsIdle(Components list, Attributes attributes, string name) =>
        Among(attributes.Idle, name.Bare()) is not null
        || name.StartsWith("mu_", StringComparison.OrdinalIgnoreCase)
        || (list.List == "links" && OfPort().IsMatch(name));

    private static bool IsEmpty(string cell) => cell.ToLowerInvariant() is "" or "nan";

    private void ReportColumns(Components list, List<Component> active, Attributes attributes)
    {
        var unknown = new List<AttributeColumn>();
        foreach (var column in list.Columns)
            if (Among(attributes.LeftOut, column.Key) is { } leftOut)
                reading.Report(
                    $"{leftOut}, left out",
                    active.Where(component =>
                        component.Number(leftOut, double.NaN) is var value
                        && double.IsFinite(value)
                        && value != Attributes.Neutral(leftOut)
                    )
                );
            else if (Among(attributes.Read, column.Key) is not { } read)
                unknown.Add(column);
            else if (column.Key != column.Heading.Bare())
                reading.Report($"the column {column.Heading.Quoted()}, read as {read} though PyPSA ignores it", active);
        unknown.RemoveAll(column =>
            IsIdle(list, attributes, column.Heading) || active.TrueForAll(at => IsEmpty(at.Row[column.Cell]))
        );
        reading.Report(
            $"the {(unknown.Count == 1 ? "column" : "columns")} {Words.Some(unknown.Select(column => column.Heading.Quoted()), MostNamed)}, not known and left out",
            active.Where(at => unknown.Exists(column => !IsEmpty(at.Row[column.Cell]))),
            string.Join(' ', unknown.Take(MostNamed).SelectMany(column => Hints(column.Heading, list, attributes)))
        );
    }

    // A misspelt heading leaves its attribute at the default. Short names are all alike.
    private static IEnumerable<string> Hints(string heading, Components list, Attributes attributes)
    {
        var absent = attributes.Read.Where(attribute => attribute.Length > 4 && !list.Has(attribute)).ToList();
        var stem = heading.Split('[', '(')[0];
        return
            Spelling.Nearest(stem, absent) is { } meant
            && Spelling.Distance(stem.Bare(), meant.Bare()) <= meant.Length / 5
            ? [$"If {heading.Quoted()} means {meant}, rename it: that has PyPSA's default."]
            : [];
    }

    private void ReportSeries(Components list, List<Component> active, Attributes attributes)
    {
        foreach (var name in reading.Network.VaryingAttributes(list.List))
        {
            if (Among(attributes.InTime, name.Bare()) is not null || IsIdle(list, attributes, name))
                continue;
            if (Among(attributes.Averaged, name.Bare()) is { } averaged)
            {
                reading.Report(
                    $"a time series of {averaged}, taken at its mean",
                    active.Where(component => reading.InTime(component, averaged, double.NaN).Varies)
                );
                continue;
            }
            var names = reading.Network.VaryingNames(list, name).ToHashSet();
            var known = attributes.InTime.Concat(attributes.Averaged);
            var advice = Among(attributes.LeftOut, name.Bare()) is null ? Spelling.Suggest(name, known, "") : "";
            if (list.All.Any(component => names.Contains(component.Name)))
                reading.Report(
                    $"a time series of {name}, left out",
                    active.Where(at => names.Contains(at.Name)),
                    advice
                );
            else
                reading.Findings.Note(list.Source, $"the time series of {name} names none of them, so it is ignored.");
        }
    }

    private void ReportTables()
    {
        string[] lists = ["snapshots", .. Attributes.ByList.Keys, .. Attributes.LeftOutWhole, .. Attributes.IdleLists];
        var others = reading.Network.Besides(lists).Where(other => !IsReadByStudy(other.Name)).ToList();
        reading.Omissions.Add(
            "tables",
            $"{Words.Some(others.Select(other => $"{other.Name.Quoted()} ({other.Size})"), MostNamed)}, no part of a network and left out",
            others,
            other => other.Name,
            advice: others
                .Select(other => Spelling.Suggest(other.Name, lists, ""))
                .FirstOrDefault(hint => hint.Length > 0)
                ?? ""
        );
    }

    private bool IsReadByStudy(string table)
    {
        var settings = reading.Settings;
        IEnumerable<string?> paths =
        [
            SideTable.PathOf(Keys.Storage, InputTables.Storage, settings),
            reading.Inflows.IsEmpty ? SideTable.PathOf(Keys.Inflows, InputTables.Inflows, settings) : null,
            SideTable.PathOf(Keys.NtcTable, InputTables.Ntc, settings),
            .. settings.Given.Values.SelectMany(setting =>
                setting.Value as IEnumerable<string> ?? [setting.Value as string ?? ""]
            ),
        ];
        return paths.Any(path => File.Exists(path) && Path.GetFileNameWithoutExtension(path) == table);
    }

    [GeneratedRegex("^(bus|efficiency|p)[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex OfPort();
}
