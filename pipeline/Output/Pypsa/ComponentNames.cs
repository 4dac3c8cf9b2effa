using System.Text.RegularExpressions;

namespace GridClear.Pipeline.Output.Pypsa;

/// <summary>Names that are unique in their table, and that pandas reads back as they are written.</summary>
internal sealed partial class ComponentNames
{
    private readonly HashSet<(string List, string Name)> taken = [];
    private readonly Dictionary<(string List, string Id), string> ofInput = [];

    /// <summary>The input's identifiers come first, so that nothing added takes their names.</summary>
    public ComponentNames(IEnumerable<(string List, string Id)> input)
    {
        foreach (var item in input.Distinct().OrderBy(item => Misread().IsMatch(item.Id)))
            ofInput[item] = Added(item.List, item.Id).Name;
    }

    public IEnumerable<string> Changed => ofInput.Where(pair => pair.Key.Id != pair.Value).Select(pair => pair.Key.Id);

    public Component Of(string list, string id) => new(list, ofInput[(list, id)]);

    /// <summary>A component that the input does not have.</summary>
    public Component Added(string list, string wanted)
    {
        var stem = Misread().IsMatch(wanted) ? "_" + wanted : wanted;
        var name = stem;
        for (var number = 2; !taken.Add((list, name)); number++)
            name = $"{stem} ({number.Digits()})";
        return new(list, name);
    }

    // pandas turns 007 into 7 and NA into nothing, but not in the headings of a time series, which is then lost.
    [GeneratedRegex(
        @"^(?!(0|[1-9][0-9]{0,14})$)([+-]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?|[+-]?(inf|infinity|nan)|true|false|none|null|n/?a|<na>|#n/?a( n/a)?|-?1\.#(ind|qnan))$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Misread();
}
