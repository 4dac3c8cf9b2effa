using System.Collections.Concurrent;
using GridClear.Pipeline.Redispatching;
using GridClear.Pipeline.Running.Keying;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running;

/// <summary>What the keys of a problem's solves are made of. Raise a stage's version whenever its results change.</summary>
internal sealed class Recipes(Settings settings, ISolver solver, InputDigests input, DateOnly problem)
{
    public const string Solver = "solver";

    private const int InputVersion = 2,
        AllocationVersion = 2,
        RedispatchVersion = 2,
        PricingVersion = 2;

    private readonly Dictionary<string, string> common = input.Of(problem);
    private readonly ConcurrentDictionary<string, Dictionary<string, string>> networks = new();
    private readonly Dictionary<string, string> solving = new()
    {
        [Solver] = solver.Identity,
        ["method"] = settings.Get(Keys.Method).Word(),
        ["value_of_lost_load"] = settings.Get(Keys.ValueOfLostLoad).Exact(),
    };

    public static ImmutableArray<int> Versions => [InputVersion, AllocationVersion, RedispatchVersion, PricingVersion];

    /// <summary>Empty tables are left out, so that a table which is declared later changes no key.</summary>
    public static Recipe Input(Stage stage, ImmutableArray<Table> tables) =>
        new(
            stage,
            InputVersion,
            tables
                .Where(table => table.RowCount > 0)
                .ToDictionary(table => table.Declared.Name, table => Digest.Of(digest => digest.Table(table))),
            new Dictionary<string, string>()
        );

    public static string DigestOf(MarketPosition position) =>
        Digest.Of(digest =>
        {
            digest
                .Values(position.Output.Values.AsSpan())
                .Values(position.On.Values.AsSpan())
                .Values(position.StorageOutput.Values.AsSpan());
            return position.NetPositions is { } held ? digest.Values(held.Values.AsSpan()) : digest;
        });

    public Recipe Allocation(Design design, Artifact? national)
    {
        var recipe = Solve(Stage.Allocation, AllocationVersion, design.Name)
            .With("kind", design.Kind.Word())
            .With("gap", settings.Get(Keys.Gap).Exact());
        return national is null
            ? recipe
            : recipe.Reading(
                "national",
                Digest.Of(digest =>
                    digest
                        .Texts(national.Manifest.Digests.Values.Order(StringComparer.Ordinal))
                        .Values(national[Figure.Bound])
                        .Values(national.Manifest.Status)
                )
            );
    }

    public Recipe Redispatch(string position, RedispatchRules rules) =>
        Solve(Stage.Redispatch, RedispatchVersion, "nodal")
            .Reading("market", position)
            .Reading("curtailment_costs", input.CurtailmentCosts)
            .With("gap", settings.Get(Keys.Gap).Exact())
            .With("markup", rules.Markup.Exact())
            .With("markdown", rules.Markdown.Exact())
            .With("slow_from_h", rules.SlowFromHours.Digits())
            .With("objective", rules.Objective.Word());

    /// <param name="startsFrom">The artifact whose prices the rule reads, if it has any.</param>
    public Recipe Pricing(Design design, PricingRule rule, Artifact market, Artifact? startsFrom)
    {
        var recipe = Solve(Stage.Pricing, PricingVersion, design.Name)
            .With("rule", rule.Word())
            .Reading("schedule", market.Manifest.Digests[Encoded.ScheduleDigest]);
        if (market.Manifest.Digests.GetValueOrDefault(Encoded.DispatchPricesDigest) is { } dispatchPrices)
            recipe = recipe.Reading("dispatch_prices", dispatchPrices);
        return startsFrom?.Manifest.Digests.GetValueOrDefault(Encoded.PricesDigest) is { } prices
            ? recipe.Reading("prices", prices)
            : recipe;
    }

    /// <summary>Adds what a flow-based domain is drawn from.</summary>
    public Recipe FlowBased(Recipe recipe, Artifact baseCase) =>
        recipe
            .Reading("base_case", baseCase.Manifest.Digests[Encoded.RelaxedDigest])
            .Reading(
                "line_limits",
                Digest.Of(digest => digest.Texts(NetworkOf("nodal").Values.Order(StringComparer.Ordinal)))
            )
            .With("critical_threshold", settings.Get(Keys.CriticalThreshold).Exact())
            .With("min_ram", settings.Get(Keys.MinRam).Exact());

    private Dictionary<string, string> NetworkOf(string design) =>
        networks.GetOrAdd(design, _ => input.OfNetwork(problem, design));

    private Recipe Solve(Stage stage, int version, string design) =>
        new(stage, version, common.Concat(NetworkOf(design)).ToDictionary(), solving);
}
