using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>A network as <c>export_to_netcdf</c> writes it: <c>lines_i</c> names the lines, <c>lines_x</c> is a column, and <c>loads_t_p_set</c> varies.</summary>
internal sealed class NetCdfNetwork(string source, NetCdfFile file, Findings findings) : INetwork
{
    public string Source => source;

    public string Version() => findings.Take(file.Attribute("network_pypsa_version")) ?? "";

    /// <summary>Refuses time series that are too large, before anything is read.</summary>
    public bool FitsInMemory() =>
        findings.Take(
            file.Fitting([
                .. Attributes.ByList.SelectMany(list =>
                    list.Value.InTime.Concat(list.Value.Averaged).Select(attribute => $"{list.Key}_t_{attribute}")
                ),
            ])
        )
            is not null;

    public IEnumerable<string> VaryingAttributes(string list) =>
        file
            .Names.Where(name =>
                name.StartsWith($"{list}_t_", StringComparison.Ordinal)
                && !name.EndsWith("_i", StringComparison.Ordinal)
            )
            .Select(name => name[$"{list}_t_".Length..]);

    public IEnumerable<(string Name, string Size)> Besides(IReadOnlyCollection<string> lists) =>
        file
            .Names.Where(name =>
                !lists.Any(list => name == list || name.StartsWith($"{list}_", StringComparison.Ordinal))
            )
            .Select(name =>
                (name, file.Count(name) is { IsOk: true } count ? $"{count.Value.Rounded()} values" : "damaged")
            );

    public Sheet? Static(string list)
    {
        var index = list == "snapshots" ? list : $"{list}_i";
        if (!file.Has(index) || findings.Take(file.Texts(index)) is not { } names)
            return null;
        var columns = new List<(string Heading, string[] Cells)> { ("name", names) };
        foreach (
            var variable in file.Names.Where(name =>
                name != index
                && name.StartsWith($"{list}_", StringComparison.Ordinal)
                && !name.StartsWith($"{list}_t_", StringComparison.Ordinal)
                && !name.StartsWith($"{list}_pw_", StringComparison.Ordinal)
            )
        )
            if (findings.Take(file.Shape(variable)) is { } shape && !shape.SequenceEqual([(ulong)names.Length]))
                findings.Fault(
                    $"{source}, {variable}",
                    $"this does not have one value for each of the {list}, as in a network with scenarios. Export one scenario as a network of its own."
                );
            else if (findings.Take(file.Texts(variable)) is { } cells)
                columns.Add((variable[(list.Length + 1)..], cells));
        return new(
            $"{source}, {list}",
            [
                new(0, [.. columns.Select(column => column.Heading)]),
                .. Indices(names.Length)
                    .Select(row => new SheetRow(row + 1, [.. columns.Select(column => column.Cells[row])])),
            ],
            Separator: null
        );
    }

    public bool HasCurves(string list) =>
        file.Names.Any(name => name.StartsWith($"{list}_pw_", StringComparison.Ordinal));

    public IEnumerable<string> VaryingNames(Components list, string attribute) =>
        $"{list.List}_t_{attribute}_i" is var index && file.Has(index) ? findings.Take(file.Texts(index)) ?? [] : [];

    public Dictionary<string, double[]> Varying(
        Components list,
        string attribute,
        Snapshots snapshots,
        bool mayHaveHoles
    )
    {
        var variable = $"{list.List}_t_{attribute}";
        if (!file.Has(variable) || findings.Take(file.Numbers(variable)) is not { } values)
            return [];
        var place = $"{source}, {variable}";
        var names = VaryingNames(list, attribute).ToList();
        if (!file.Shape(variable).Value.SequenceEqual([(ulong)snapshots.Count, (ulong)names.Count]))
        {
            findings.Fault(
                place,
                "this does not have one value for each snapshot and name. Export the network again, without scenarios."
            );
            return [];
        }
        list.ReportStrays([.. names.Except(list.All.Select(component => component.Name))], place);
        var byName = names
            .Positions()
            .ToDictionary(
                name => name.Key,
                name => Indices(snapshots.Count).Select(s => values[s * names.Count + name.Value]).ToArray()
            );
        foreach (var (name, series) in byName)
            if (Array.FindIndex(series, value => !mayHaveHoles && !double.IsFinite(value)) is >= 0 and var s)
                findings.Fault(
                    place,
                    $"{name.Quoted()} is {series[s].Exact()} at the snapshot {snapshots.Labels[s].Quoted()}. Fill it in."
                );
        return byName;
    }
}
