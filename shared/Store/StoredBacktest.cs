using System.Text.Json.Serialization;
using GridClear.Shared.Domain;

namespace GridClear.Shared.Store;

/// <param name="Yesterday">The observed price 24 hours earlier.</param>
internal sealed record PriceSeries(
    string Area,
    PricingRule Rule,
    ImmutableArray<double> Model,
    ImmutableArray<double> Observed,
    ImmutableArray<double> Yesterday
);

/// <summary>In MW.</summary>
internal sealed record FuelSeries(
    string Area,
    string Fuel,
    ImmutableArray<double> Model,
    ImmutableArray<double> Observed
);

/// <summary>An area's redispatch in one month, up plus down.</summary>
/// <param name="Month">Its first date.</param>
/// <param name="Days">How many of its days were run.</param>
/// <param name="SampledGwh">On those days.</param>
/// <param name="ObservedGwh">In the whole month.</param>
internal sealed record RedispatchMonth(string Area, DateOnly Month, int Days, double SampledGwh, double ObservedGwh);

/// <summary>
/// A run's results beside the observed values, period by period. A hole in those is NaN. It lies beside the run's index
/// and is no artifact, so that observed values change no key.
/// </summary>
/// <param name="Id">The run's.</param>
/// <param name="Hours">The length of each period.</param>
/// <param name="Notes">What was assumed or ignored of the observed tables.</param>
internal sealed record StoredBacktest(
    int FormatVersion,
    string Id,
    ImmutableArray<string> Times,
    ImmutableArray<double> Hours,
    ImmutableArray<PriceSeries> Prices,
    ImmutableArray<FuelSeries> Generation,
    ImmutableArray<RedispatchMonth> Redispatch,
    bool IsRedispatched,
    ImmutableArray<Fault> Notes
)
{
    public static Result<StoredBacktest> Read(ArtifactStore store, string id) =>
        BesideIndex.Backtests.Read(
            store,
            id,
            BacktestJson.Default.StoredBacktest,
            "this backtest is damaged. Run gridclear backtest again, which takes what it can from the cache."
        );

    public void Write(ArtifactStore store) =>
        BesideIndex.Backtests.Write(store, Id, this, BacktestJson.Default.StoredBacktest);
}

[JsonSerializable(typeof(StoredBacktest))]
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
internal sealed partial class BacktestJson : JsonSerializerContext;
