namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>Names the cause when a set of CGMES files does not make a grid. One missing file gives one message, not thousands.</summary>
internal sealed class CimChecks(CimModel model, ImmutableArray<CimHeader> headers)
{
    private const string AddIt = "Add it to the input, or name the grid's files with files.grid.";

    private readonly string[] absent =
    [
        .. headers.SelectMany(header => header.DependsOn).Except(headers.Select(header => header.Model)),
    ];

    public IEnumerable<Fault> Faults(Wiring wiring, IReadOnlyList<CimObject> incomplete, bool skipDangling)
    {
        if (!wiring.Equipment.Any(item => item.Class != "Junction"))
            return [new("grid", $"the EQ profile is missing: no file defines any equipment. {AddIt}")];
        if (model.Conflicts is [var (owner, first, second), ..])
            return
            [
                new(
                    $"{second.File}, line {second.Line.Digits()}",
                    $"{owner.Label} has {second.Name} {second.Text.Quoted()} here, but {first.Text.Quoted()} in {first.File}, line {first.Line.Digits()} ({Words.Count(model.Conflicts.Count, "such value")} in all). The files hold more than one case: name those of one with files.grid."
                ),
            ];
        return
        [
            .. MissingProfiles(wiring),
            .. skipDangling ? [] : Dangling().Concat(Incomplete(incomplete)),
            .. model.Unreadable,
        ];
    }

    private static IEnumerable<Fault> Incomplete(IEnumerable<CimObject> branches) =>
        branches.Select(branch => new Fault(
            branch.Place,
            $"{branch.Label} does not have a terminal at each end. Mend the file, or set grid.skip_dangling = true to leave it out."
        ));

    private IEnumerable<Fault> MissingProfiles(Wiring wiring)
    {
        if (wiring.Unplaced.FirstOrDefault() is { } terminal)
            yield return new(
                terminal.Place,
                $"the TP profile is missing for {Words.Count(wiring.Unplaced.Count, "terminal")}, which stand at no node, first {terminal.Label}. {AddIt}"
            );
        if (
            model.All(CimClasses.Loads).Where(load => load["p"] is null && load["pfixed"] is null).ToList()
            is [var load, ..] loads
        )
            yield return new(
                load.Place,
                $"the SSH profile is missing for {Words.Count(loads.Count, "load")} without a base load, first {load.Label}. {AddIt}"
            );
        else if (model.All(CimClasses.Loads).IsEmpty && model.All("Terminal").All(item => item["connected"] is null))
            yield return new("grid", $"the SSH profile is missing: no file says what is connected. {AddIt}");
        if (
            absent.Length > 0
            && model.Undefined().Where(item => item.Class == "Terminal").ToList() is [var orphan, ..] orphans
        )
            yield return new(
                orphan.Place,
                $"an EQ profile is missing: no file defines {Words.Count(orphans.Count, "terminal")} that the other profiles describe. {AddIt}"
            );
    }

    private IEnumerable<Fault> Dangling()
    {
        bool Has(string profile) => headers.Any(header => header.Profiles.Contains(profile));
        var byCause = model.Dangling.ToLookup(dangling =>
            absent.Length > 0
            && dangling.Reference.Name switch
            {
                "BaseVoltage" or "ConnectivityNode" or "ConnectivityNodeContainer" => !Has("EQ_BD"),
                "TopologicalNode" => !Has("TP_BD") && headers.All(header => header.Version != "3.0"),
                _ => false,
            }
        );
        static string At(CimValue value) => $"{value.File}, line {value.Line.Digits()}";
        if (byCause[true].ToList() is [var (user, used), ..] boundary)
            yield return new(
                At(used),
                $"the boundary set (EQ_BD, and TP_BD in CGMES 2.4.15) is missing or incomplete: {user.Label} refers to the {used.Name} {used.Text.Quoted()}, which no file defines ({Words.Count(boundary.Count, "such reference")} in all). {AddIt}"
            );
        foreach (
            var alike in byCause[false]
                .GroupBy(dangling => (dangling.Reference.File, dangling.Owner.Class, dangling.Reference.Name))
        )
        {
            var (owner, reference) = alike.MinBy(dangling => dangling.Reference.Line);
            yield return new(
                At(reference),
                $"dangling reference: {owner.Label} refers to the {reference.Name} {reference.Text.Quoted()}, which no file defines{(alike.Count() > 1 ? $" ({Words.Count(alike.Count(), "such reference")} in this file)" : "")}. Add the profile or boundary set that does, or set grid.skip_dangling = true to go on without it."
            );
        }
    }
}
