using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using GridClear.Shared.Domain;

namespace GridClear.Shared.Store;

internal enum Stage
{
    Grid,
    Generators,
    Demand,
    Allocation,
    Redispatch,
    Pricing,
}

[JsonConverter(typeof(ArtifactKeyConverter))]
internal readonly record struct ArtifactKey(string Hex)
{
    public static bool IsOne(string text) => text.IsHex(64);

    public override string ToString() => Hex;
}

/// <summary>All that decides a stage's result: digests of the content it is given, and the parameters it reads.</summary>
internal sealed record Recipe(
    Stage Stage,
    int StageVersion,
    IReadOnlyDictionary<string, string> Inputs,
    IReadOnlyDictionary<string, string> Parameters
)
{
    public ArtifactKey Key() =>
        new(
            Digest.Of(digest =>
                digest
                    .Texts(Stage.Word())
                    .Values(StoredJson.FormatVersion, StageVersion)
                    .Texts(Flat(Inputs))
                    .Texts(Flat(Parameters))
            )
        );

    public Recipe With(string parameter, string value) =>
        this with
        {
            Parameters = new Dictionary<string, string>(Parameters) { [parameter] = value },
        };

    public Recipe Reading(string input, string digest) =>
        this with
        {
            Inputs = new Dictionary<string, string>(Inputs) { [input] = digest },
        };

    private static IEnumerable<string> Flat(IReadOnlyDictionary<string, string> pairs) =>
        pairs.OrderBy(pair => pair.Key, StringComparer.Ordinal).SelectMany(pair => new[] { pair.Key, pair.Value });
}

/// <summary>What an artifact says about itself.</summary>
internal sealed record Manifest
{
    public required int FormatVersion { get; init; }
    public required Recipe Recipe { get; init; }
    public DayStatus Status { get; init; }

    /// <summary>The limit that was hit, if one was.</summary>
    public double? TimeLimitS { get; init; }

    /// <summary>How the result was found, such as whether the fast method had to fall back.</summary>
    public required string Search { get; init; }

    /// <summary>The results that are single numbers, by the names in <see cref="Figure"/>.</summary>
    public required IReadOnlyDictionary<string, double> Figures { get; init; }

    /// <summary>Digests of the parts that later stages read, so that their keys need no table.</summary>
    public required IReadOnlyDictionary<string, string> Digests { get; init; }

    /// <summary>The checksum of each table's file.</summary>
    public required IReadOnlyDictionary<string, string> Checksums { get; init; }
}

internal static class Figure
{
    public const string Cost = "cost_eur",
        Bound = "bound_eur",
        Compensation = "compensation_eur",
        Unserved = "unserved_mwh",
        Demand = "demand_mwh";
    public const string IslandImbalance = "island_imbalance_mwh",
        WelfareLoss = "welfare_loss_eur",
        Rounds = "rounds";

    /// <summary>What storages charge and discharge at once: the smaller of the two, summed. Absent without storage.</summary>
    public const string Simultaneous = "simultaneous_mwh";

    /// <summary>By how much the areas leave their net positions, in all. Absent unless a redispatch holds them.</summary>
    public const string Departure = "departure_mwh";
    public const string HullRent = "hull_rent_eur",
        DispatchRent = "dispatch_rent_eur",
        VolumeObjective = "volume_objective_mwh",
        VolumeBound = "volume_bound_mwh";
    public const string Gloc = "gloc_eur",
        Lloc = "lloc_eur",
        Mwp = "mwp_eur",
        NetworkLoc = "network_loc_eur";
    public const string Payments = "payments_eur",
        Rent = "congestion_rent_eur",
        DemandValue = "demand_value_eur";
}

[JsonSerializable(typeof(Manifest))]
[JsonSerializable(typeof(RunIndex))]
[JsonSerializable(typeof(SweepIndex))]
internal sealed partial class StoredJson : JsonSerializerContext
{
    /// <summary>The layout of artifacts and run indexes. What was stored in an earlier one must still open.</summary>
    public const int FormatVersion = 2;

    public static StoredJson Files { get; } =
        new(
            new JsonSerializerOptions
            {
                PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
                RespectNullableAnnotations = true,
                RespectRequiredConstructorParameters = true,
                WriteIndented = true,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                Converters =
                {
                    new JsonStringEnumConverter<Stage>(JsonNamingPolicy.KebabCaseLower),
                    new JsonStringEnumConverter<DayStatus>(JsonNamingPolicy.KebabCaseLower),
                    new JsonStringEnumConverter<PricingRule>(JsonNamingPolicy.KebabCaseLower),
                },
            }
        );
}

internal sealed class ArtifactKeyConverter : JsonConverter<ArtifactKey>
{
    // A key becomes a folder's name, so nothing but hex digits may pass.
    public override ArtifactKey Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetString() is { } hex && ArtifactKey.IsOne(hex)
            ? new(hex)
            : throw new JsonException("a key is not a SHA-256");

    public override void Write(Utf8JsonWriter writer, ArtifactKey value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.Hex);
}
