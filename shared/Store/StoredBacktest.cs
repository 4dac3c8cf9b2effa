using System.IO.Compression;
using System.Text.Json;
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
    public const string FolderName = "backtests";

    public static string PathOf(ArtifactStore store, string id) =>
        Path.Combine(store.Root, FolderName, id + ".json.gz");

    public static Result<StoredBacktest> Read(ArtifactStore store, string id)
    {
        var path = PathOf(store, id);
        var damaged = new Fault(
            path,
            "this backtest is damaged. Run gridclear backtest again, which takes what it can from the cache."
        );
        try
        {
            var json = Unpacked(SharedFile.ReadBytes(path));
            if (StoredFormat.VersionIn(json) is > StoredJson.FormatVersion and var version)
                return new Fault(path, StoredFormat.Refusal(version));
            return
                JsonSerializer.Deserialize(json, BacktestJson.Default.StoredBacktest) is { } stored && stored.Id == id
                ? stored
                : damaged;
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or InvalidDataException or JsonException)
        {
            return damaged;
        }
    }

    public void Write(ArtifactStore store) => WholeFile.Write(PathOf(store, Id), file =>
        {
            using var packed = new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true);
            JsonSerializer.Serialize(packed, this, BacktestJson.Default.StoredBacktest);
        });

    // Reading to the end checks gzip's checksum, so no altered digit passes.
    private static byte[] Unpacked(byte[] bytes)
    {
        using var packed = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        using var json = new MemoryStream();
        packed.CopyTo(json);
        return json.ToArray();
    }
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
