using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using GridClear.Shared.Domain;
using GridClear.Shared.Store;

namespace GridClear.Shared.Statistics;

/// <summary>An <see cref="AreaAccount"/> without what the run's index already says.</summary>
internal sealed record AreaSums(
    AreaSchedule Schedule,
    double Payments,
    double Profit,
    double Rent,
    double Uplift,
    double LostLoad
);

/// <param name="Version">Of gridclear, since another may reckon an account in another way.</param>
/// <param name="Accounts">Each area's, by the artifacts that they are summed from.</param>
internal sealed record StoredAccounts(
    int FormatVersion,
    string Version,
    SortedDictionary<string, ImmutableArray<AreaSums>> Accounts
);

/// <summary>The area accounts of a run that are already summed. That reads every schedule, which takes minutes for a year.</summary>
internal sealed class KeptAccounts
{
    private static readonly ConditionalWeakTable<StoredRun, KeptAccounts> OfRun = [];

    private readonly Lazy<ConcurrentDictionary<string, ImmutableArray<AreaSums>>> known;

    private KeptAccounts(Func<IDictionary<string, ImmutableArray<AreaSums>>?> stored) =>
        known = new(() => stored() is { } accounts ? new(accounts) : new());

    public static KeptAccounts Of(StoredRun run) => OfRun.GetValue(run, _ => new(() => null));

    /// <summary>Lets a run use what was stored for it. Whatever is missing or damaged there is summed anew.</summary>
    public static void Recall(StoredRun run, ArtifactStore store) =>
        OfRun.TryAdd(
            run,
            new(() =>
                BesideIndex.Accounts.Read(store, run.Index.Id, AccountsJson.Default.StoredAccounts, "")
                    is { IsOk: true } read
                && read.Value.Version == Product.Version
                    ? read.Value.Accounts
                    : null
            )
        );

    /// <summary>Stores what has been summed of a run, if anything.</summary>
    public static void Store(StoredRun run, ArtifactStore store)
    {
        if (Of(run).known.Value is { IsEmpty: false } known)
            BesideIndex.Accounts.Write(
                store,
                run.Index.Id,
                new(StoredJson.FormatVersion, Product.Version, new(known, StringComparer.Ordinal)),
                AccountsJson.Default.StoredAccounts
            );
    }

    /// <param name="sum">Gives the accounts under the rules that are not known yet.</param>
    public IEnumerable<AreaAccount> Get(
        RunEntry entry,
        IReadOnlyList<PricingRule> rules,
        Func<IEnumerable<PricingRule>, IEnumerable<AreaAccount>> sum
    )
    {
        if (rules.Where(rule => !known.Value.ContainsKey(KeyOf(entry, rule))).ToList() is [_, ..] lacking)
            foreach (var accounts in sum(lacking).GroupBy(account => account.Rule))
                known.Value[KeyOf(entry, accounts.Key)] =
                [
                    .. accounts.Select(of => new AreaSums(
                        of.Schedule,
                        of.Payments,
                        of.Profit,
                        of.Rent,
                        of.Uplift,
                        of.LostLoad
                    )),
                ];
        return from rule in rules
            from of in known.Value[KeyOf(entry, rule)]
            select new AreaAccount(entry, rule, of.Schedule, of.Payments, of.Profit, of.Rent, of.Uplift, of.LostLoad);
    }

    private static string KeyOf(RunEntry entry, PricingRule rule) =>
        $"{entry.Date.Iso()} {entry.Design} {entry.Allocation} {entry.Redispatch} {entry.Pricing.First(priced => priced.Rule == rule).Key}";
}

[JsonSerializable(typeof(StoredAccounts))]
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    IgnoreReadOnlyProperties = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
internal sealed partial class AccountsJson : JsonSerializerContext;
