using System.Reflection;
using System.Text;
using GridClear.Pipeline.Parsing;
using static GridClear.Pipeline.Configuration.ValueKinds;

namespace GridClear.Pipeline.Configuration;

internal enum SolverName
{
    Highs,
    Gurobi,
}

internal enum MethodName
{
    Fast,
    Plain,
}

/// <summary>The study keys. Their names are a promise: add to them, never change them.</summary>
internal static class Keys
{
    public static readonly StudyKey<string> InputPath = new(
        "input.path",
        ValueKinds.Path,
        "",
        "The input folder or file; its format is detected. Without it, the study file's folder."
    );

    public static readonly StudyKey<TimeZoneInfo?> TimeZone = new(
        "input.time_zone",
        Scalar<TimeZoneInfo?>(
            "a time zone",
            (text, _) =>
                TimeZoneInfo.TryFindSystemTimeZoneById(text, out var zone)
                    ? zone
                    : Wrong(text, "a time zone such as Europe/Berlin"),
            zone => zone?.Id
        ),
        null,
        "The local clock, such as `Europe/Berlin`. It allows days of 23 and 25 hours. Times with an offset are converted to it."
    );

    public static readonly StudyKey<DecimalMark> Decimal = new(
        "input.decimal",
        Choice<DecimalMark>(),
        DecimalMark.Auto,
        "The decimal mark, for a file whose numbers do not show it."
    );

    public static readonly StudyKey<DateOrder> DateOrder = new(
        "input.date_order",
        Choice<DateOrder>(),
        Parsing.DateOrder.Auto,
        "How to read `03/04/2025`, for a file whose dates do not show it."
    );

    public static readonly StudyKey<Encoding?> Encoding = new(
        "input.encoding",
        Scalar<Encoding?>(
            "an encoding",
            (text, _) =>
                TextFile.Named(text) is { } encoding ? encoding : Wrong(text, "an encoding such as windows-1250"),
            encoding => encoding?.WebName
        ),
        null,
        "The encoding of text that is neither UTF-8 nor UTF-16. Without it, Windows-1252."
    );

    public static readonly StudyKey<string> Areas = new(
        "input.areas",
        Text,
        "",
        "A split of the input whose zones become the areas, such as PyPSA's `country` or MATPOWER's `area`."
    );

    public static readonly StudyKey<string> Neighbours = new(
        "input.neighbours",
        ValueKinds.Path,
        "",
        "A folder or workbook with the plain tables of neighbouring areas and their tie lines, to join to an input of any format."
    );
    public static readonly StudyKey<string> HomeArea = new(
        "input.home_area",
        Text,
        "",
        "The area of every node of an input that has no areas, such as `DE`. Such an input needs it to have neighbours."
    );

    public static readonly StudyKey<bool?> StartCosts = new(
        "input.start_costs",
        FlagOrNothing,
        null,
        "Whether start costs, stop costs and minimum down times are read. Unless the study sets it, they are read from PyPSA and MATPOWER, but not from workbooks or the open data. In plain tables they always count."
    );

    public static readonly StudyKey<string> Storage = new(
        "input.storage",
        ValueKinds.Path,
        "",
        "A table of storages, for an input of any format. Without it, `storage.csv` in the input folder, if there is one."
    );
    public static readonly StudyKey<string> Inflows = new(
        "input.inflows",
        ValueKinds.Path,
        "",
        "The table of their inflows. Without it, `inflows.csv` in the input folder, if there is one."
    );

    public static readonly StudyKey<ImmutableArray<DateOnly>> Days = new(
        "period.days",
        ListOf(Date),
        default,
        "The days to run. Without it or a year, every day in the input."
    );
    public static readonly StudyKey<int> Year = new(
        "period.year",
        Whole(1801, 2299),
        0,
        "The year of `period.weeks`. Alone, it selects the input's days in that year."
    );
    public static readonly StudyKey<ImmutableArray<int>> Weeks = new(
        "period.weeks",
        ListOf(Whole(1, 53)),
        default,
        "ISO 8601 weeks of `period.year`."
    );
    public static readonly StudyKey<int> DaysPerProblem = new(
        "period.days_per_problem",
        WholeOrAll(1, 100_000),
        1,
        "How many consecutive days are solved as one problem, at most. A gap in time ends a problem."
    );
    public static readonly StudyKey<int> Minutes = new(
        "period.minutes",
        WholeAmong(15, 30, 60),
        60,
        "The length of the periods that are made from exports of SMARD and ENTSO-E."
    );

    public static readonly StudyKey<ImmutableArray<string>> Designs = new(
        "market.designs",
        ListOf(Text),
        default,
        "Among `national`, the input's splits, `nodal` and `euphemia`. Without it, all of them."
    );
    public static readonly StudyKey<ImmutableArray<PricingRule>> Pricing = new(
        "market.pricing",
        ListOf(Choice<PricingRule>()),
        [PricingRule.Ip, PricingRule.Ch, PricingRule.Join],
        "Pricing rules. The rule `euphemia` prices that design, always and alone."
    );
    public static readonly StudyKey<double> SecurityMargin = new(
        "market.security_margin",
        Share(mayBeOne: false),
        0.2,
        "The share of each line's limit that is held back."
    );
    public static readonly StudyKey<ZonalCoupling> Coupling = new(
        "market.zonal_coupling",
        Choice<ZonalCoupling>(),
        ZonalCoupling.Interconnectors,
        "How zones trade: those of a split, and the areas."
    );
    public static readonly StudyKey<string> NtcTable = new(
        "market.ntc_table",
        ValueKinds.Path,
        "",
        "For `ntc`: a table of limits between zones. Without it, `ntc.csv` in the input folder, if there is one."
    );
    public static readonly StudyKey<double> NtcShare = new(
        "market.ntc_share",
        Share(),
        0.5,
        "For `ntc`: the share of a border's line limits, after the margin, where the table gives no limit."
    );
    public static readonly StudyKey<double> CriticalThreshold = new(
        "market.critical_threshold",
        Share(),
        0.05,
        "For `flow-based`: a line inside a zone is critical if this share of a trade between some two zones flows on it."
    );
    public static readonly StudyKey<double> MinRam = new(
        "market.min_ram",
        Share(),
        0.7,
        "For `flow-based`: the share of a critical line's limit that is always open to trade."
    );
    public static readonly StudyKey<ImmutableArray<string>> Contingencies = new(
        "market.contingencies",
        ListOf(Text),
        ["none"],
        "The lines whose loss the grid must survive, one at a time: `none`, `all`, or a list of lines and areas. An area stands for every line with an end in it."
    );
    public static readonly StudyKey<double> OutageRating = new(
        "market.outage_rating",
        Number(0.1, 10),
        1,
        "What a line may carry after an outage, as a multiple of its limit after the margin."
    );
    public static readonly StudyKey<double> ValueOfLostLoad = new(
        "market.value_of_lost_load",
        Number(0, 1e7),
        3000,
        "The cost of unserved energy, in EUR/MWh."
    );

    public static readonly StudyKey<double> Markup = new(
        "redispatch.markup",
        Number(0, 1e6),
        0,
        "Paid on top of its cost for each MWh that a unit is turned up, in EUR/MWh."
    );
    public static readonly StudyKey<double> Markdown = new(
        "redispatch.markdown",
        Number(0, 1e6),
        0,
        "Kept by a unit out of the cost saved for each MWh that it is turned down, in EUR/MWh."
    );
    public static readonly StudyKey<int> SlowFrom = new(
        "redispatch.slow_from_h",
        Whole(0, 10_000),
        0,
        "Units whose minimum up or down time is at least this stay on and off as in the market. 0 holds none."
    );
    public static readonly StudyKey<RedispatchObjective> Objective = new(
        "redispatch.objective",
        Choice<RedispatchObjective>(),
        RedispatchObjective.Cost,
        "What redispatch minimises: its cost, or the MWh that it moves."
    );

    public static readonly StudyKey<RedispatchScope> Scope = new(
        "redispatch.scope",
        Choice<RedispatchScope>(),
        RedispatchScope.System,
        "`system` moves any unit for any line. Under `area`, each area keeps the net position that the market gave it."
    );

    public static readonly StudyKey<SolverName> Solver = new(
        "solver.name",
        Choice<SolverName>(),
        SolverName.Highs,
        "The solver. `gurobi` needs a licence, and a build by `make all SOLVER=gurobi`."
    );
    public static readonly StudyKey<MethodName> Method = new(
        "solver.method",
        Choice<MethodName>(),
        MethodName.Fast,
        "`plain` hands the whole model to the solver; it is the reference for tests."
    );
    public static readonly StudyKey<double> Gap = new(
        "solver.gap",
        Share(mayBeOne: false),
        0.001,
        "How far a cost may lie above its proven bound."
    );
    public static readonly StudyKey<double> TimeLimit = new(
        "solver.time_limit_s",
        Number(0, 1e9),
        600,
        "Seconds per day, design and stage."
    );

    public static readonly StudyKey<double> PriceCap = new(
        "report.price_cap",
        Number(-1e9, 1e9),
        100,
        "Caps prices in statistics and plots only, in EUR/MWh."
    );

    public static readonly StudyKey<PricingRule> ClusteredRule = new(
        "clustering.rule",
        Choice<PricingRule>(),
        PricingRule.Ip,
        "The nodal prices that `gridclear zones` clusters: `ip`, `ch` or `join`."
    );
    public static readonly StudyKey<double> LeastZoneSize = new(
        "clustering.min_size",
        Share(),
        0.3,
        "The fewest nodes in a found zone, as a share of what an even division would give it."
    );

    public static IEnumerable<IStudyKey> DeclaredIn(Type type) =>
        type.GetFields(BindingFlags.Public | BindingFlags.Static)
            .OrderBy(declared => declared.MetadataToken)
            .Select(declared => declared.GetValue(null))
            .OfType<IStudyKey>();
}
