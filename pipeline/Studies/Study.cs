using GridClear.Pipeline.Input;
using GridClear.Pipeline.Input.Observed;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Studies;

/// <summary>A study that is ready to run: its settings and input have passed every check.</summary>
internal sealed record Study(
    string Name,
    Settings Settings,
    LoadedInput Input,
    PowerSystem System,
    ImmutableArray<DateOnly> Days,
    ImmutableArray<Design> Designs,
    ILookup<string, TransferCapacity> Capacities,
    ImmutableArray<Fault> Notes
)
{
    /// <summary>The table of transfer capacities as it was given, if there is one.</summary>
    public Table? Ntc { get; private init; }

    /// <summary>The files and folders that it came from.</summary>
    public Reads Reads { get; private init; } = Reads.None;

    public Contingencies Contingencies { get; init; } = Contingencies.None;

    /// <summary>Whether redispatch is left out, as by a backtest.</summary>
    public bool IsMarketOnly { get; init; }

    /// <summary>The first date of each problem.</summary>
    public ImmutableArray<DateOnly> Problems =>
        [.. Days.Except(Days.SelectMany(day => Indices(System.DaysOf(day)).Skip(1).Select(day.AddDays)))];

    public RedispatchRules RedispatchRules =>
        new(
            Settings.Get(Keys.Markup),
            Settings.Get(Keys.Markdown),
            Settings.Get(Keys.SlowFrom),
            Settings.Get(Keys.Objective),
            System.Grid.Areas().Zones.Length > 1 ? Settings.Get(Keys.Scope) : RedispatchScope.System
        );

    public NetworkRules NetworkRulesFor(Design design) =>
        new(
            Settings.Get(Keys.SecurityMargin),
            Settings.Get(Keys.Coupling),
            Settings.Get(Keys.NtcShare),
            [.. Capacities[design.Name]]
        )
        {
            Contingencies = design.Kind == DesignKind.Nodal || IsFlowBased(design) ? Contingencies : Contingencies.None,
        };

    public bool Redispatches(Design design) => design.IsRedispatched && !IsMarketOnly;

    /// <summary>As a backtest runs it. The study must have that design, whose transfer capacities are then read.</summary>
    public Study NationalAlone(bool isMarketOnly) =>
        this with
        {
            Designs = [Design.National(System.Grid)],
            Settings = Settings.With(Keys.Designs, ["national"]),
            IsMarketOnly = isMarketOnly,
        };

    /// <summary>Reads the observed tables too. Only the commands that use them do, so that their faults stop no other.</summary>
    public Result<Study> WithObservations(Findings findings)
    {
        var (observed, reads) = Disk.Watch(() =>
            new ObservedInput(Settings, System, findings).Read(Input.Observations)
        );
        // The folder around an input file is only searched, and may still take the results.
        var files = Reads.None with { Files = reads.Files };
        return findings.Unless(() =>
            this with
            {
                Input = Input with { Observations = observed },
                Reads = Reads.And(files),
            }
        );
    }

    public bool IsFlowBased(Design design) =>
        design.IsCoupled && Settings.Get(Keys.Coupling) == ZonalCoupling.FlowBased;

    public ImmutableArray<PricingRule> RulesFor(Design design) =>
        design.Kind == DesignKind.Euphemia
            ? [PricingRule.Euphemia]
            : [.. Settings.Get(Keys.Pricing).Distinct().Order().Where(rule => rule != PricingRule.Euphemia)];

    /// <param name="path">A study file, or an input folder or file.</param>
    public static Result<Study> Load(
        string path,
        IReadOnlyList<Written> overrides,
        InputContext context,
        Findings findings
    )
    {
        var (loaded, reads) = Disk.Watch(() => Read(path, overrides, context, findings));
        // Tables such as storage.csv are looked for in the input's folder, whatever its format.
        return loaded.Map(study => study with { Reads = reads.AndFolder(study.Settings.Get(Keys.InputPath)) });
    }

    private static Result<Study> Read(
        string path,
        IReadOnlyList<Written> overrides,
        InputContext context,
        Findings findings
    )
    {
        if (!Path.Exists(path))
            return new Fault(path, "there is no such file or folder. Give a study file, or an input folder or file.");
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var isFolder = Directory.Exists(full);
        var file = StudyFile.At(full);
        var settings = Settings.Defaults.With(
            Keys.InputPath,
            file is null ? full : Path.GetDirectoryName(file) ?? full
        );
        var syntax = findings.Part();
        var written = file is null ? [] : StudyFile.Read(file, syntax);
        // A file that cannot be parsed leaves the input's path unknown.
        if (syntax.HasFaults)
            return findings.Faults;
        settings = settings.Overlaid(written, findings).Overlaid(overrides, findings);
        var named = Period.Named(settings, findings);

        return
            InputFormats.Read(new(settings.Get(Keys.InputPath), settings, named, context), findings) is { } input
            && Scenario.Apply(input.Tables, settings, findings) is { } tables
            ? Resolve(
                isFolder ? Path.GetFileName(full) : Path.GetFileNameWithoutExtension(full),
                settings,
                named,
                input with
                {
                    Tables = tables,
                },
                findings
            )
            : findings.Faults;
    }

    private static Result<Study> Resolve(
        string name,
        Settings settings,
        ImmutableArray<DateOnly> named,
        LoadedInput input,
        Findings findings
    )
    {
        var system = new PowerSystem(input.Tables);
        var days = Period.Select(settings, named, system.Days, findings);
        var designs = SelectDesigns(settings, system.Designs, findings);
        var problems = Studies.Problems.Of(system, [.. days.Intersect(system.Days)], settings.Get(Keys.DaysPerProblem));
        new ProblemChecks(system, problems, input.Places, findings).Run();
        var (capacities, ntc) = TransferCapacities.Read(input.Ntc, settings, system, designs, findings);
        var contingencies = ContingencyList.Read(settings, system.Grid, findings);
        NetworkNotes.Add(settings, system.Grid, designs, contingencies, findings);
        var resolved = new Settings(settings.Given.Remove(Keys.Year.Name).Remove(Keys.Weeks.Name))
            .With(Keys.Days, days)
            .With(Keys.Designs, [.. designs.Select(design => design.Name)]);
        return findings.Unless(() =>
            new Study(
                name.Length == 0 ? "study" : name,
                resolved,
                input,
                system.InProblems(problems),
                days,
                designs,
                capacities,
                findings.Notes
            )
            {
                Contingencies = contingencies,
                Ntc = ntc,
            }
        );
    }

    // Always in the order national, splits, nodal, euphemia, so that no table reads as a ranking.
    private static ImmutableArray<Design> SelectDesigns(
        Settings settings,
        ImmutableArray<Design> all,
        Findings findings
    )
    {
        if (!settings.Has(Keys.Designs) || !Period.NotEmpty(settings, Keys.Designs, findings))
            return all;
        var (asked, names) = (settings.Get(Keys.Designs), all.Select(design => design.Name).ToList());
        foreach (var unknown in asked.Except(names, StringComparer.OrdinalIgnoreCase))
            findings.Fault(
                settings.PlaceOf(Keys.Designs),
                $"the design {unknown.Quoted()} is not among {Words.Some(names, 12)}. {Spelling.Suggest(unknown, names, "Choose among those, or add it to the zones.")}"
            );
        return [.. all.Where(design => asked.Contains(design.Name, StringComparer.OrdinalIgnoreCase))];
    }
}
