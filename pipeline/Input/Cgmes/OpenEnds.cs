namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>
/// Finds the buses at which a branch is open, though its terminal says connected. Merging such a bus with the rest of its
/// voltage level would close the branch.
/// </summary>
internal sealed class OpenEnds
{
    private readonly Partition sections;
    private readonly Section[] described;
    private readonly ILookup<CimObject?, Section> usedIn;

    /// <param name="levels">Each bus's voltage level.</param>
    /// <param name="branches">The buses of each branch's connected terminals.</param>
    /// <param name="injections">The bus of each connected load, machine and source.</param>
    public OpenEnds(
        CimObject?[] levels,
        IEnumerable<int[]> branches,
        IEnumerable<int> injections,
        IEnumerable<int> busbars,
        IEnumerable<int> atOpenSwitches
    )
    {
        var inside = branches.ToLookup(ends =>
            ends is [var first, var second] && levels[first] is { } level && level == levels[second]
        );
        sections = Partition.Joining(levels.Length, inside[true].Select(ends => (ends[0], ends[1])));
        int[] Count(IEnumerable<int> buses)
        {
            var counts = new int[sections.Count];
            foreach (var bus in buses)
                counts[sections.GroupOf[bus]]++;
            return counts;
        }
        var leaving = Count(inside[false].SelectMany(ends => ends));
        var injecting = Count(injections);
        var bars = Count(busbars);
        var open = Count(atOpenSwitches);
        var firstBus = sections.GroupOf.Positions();
        described =
        [
            .. Indices(sections.Count)
                .Select(at => new Section(
                    at,
                    levels[firstBus[at]],
                    leaving[at],
                    injecting[at],
                    bars[at] > 0,
                    open[at] > 0
                )),
        ];
        usedIn = described
            .Where(section => section.Users > 0 && section.Level is not null)
            .OrderByDescending(section => (section.HasBusbar, section.Branches, section.Users))
            .ToLookup(section => section.Level);
    }

    /// <summary>Buses of one voltage level that branches within it join, such as a series capacitor in a line's bay.</summary>
    private sealed record Section(
        int Index,
        CimObject? Level,
        int Branches,
        int Injections,
        bool HasBusbar,
        bool IsAtOpenSwitch
    )
    {
        public int Users => Branches + Injections;
    }

    /// <summary>Whether one piece of equipment is alone behind an open switch, and so is switched off.</summary>
    public bool IsCutOff(int bus) =>
        SectionOf(bus) is { Users: 1, IsAtOpenSwitch: true } section
        && (!section.HasBusbar || UsedBeside(section).Length > 1);

    /// <summary>Whether a branch ends here without reaching the main busbar of its voltage level.</summary>
    public bool StandsApart(int bus) =>
        SectionOf(bus) is { Branches: > 0 } section
        && UsedBeside(section) is [var main, ..]
        && main != section
        && !IsCutOff(bus)
        && (section.Users == 1 || (section is { IsAtOpenSwitch: true, HasBusbar: false } && main.HasBusbar));

    private Section SectionOf(int bus) => described[sections.GroupOf[bus]];

    // The main one comes first.
    private Section[] UsedBeside(Section section) => [.. usedIn[section.Level]];
}
