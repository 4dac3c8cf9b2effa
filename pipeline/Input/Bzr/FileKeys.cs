using static GridClear.Pipeline.Configuration.ValueKinds;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>The study keys that overrule what the raw files were taken for.</summary>
internal static class FileKeys
{
    public static readonly StudyKey<ImmutableArray<string>> Grid = Of(
        "grid",
        "The CGMES files, archives or folders. Without a `files` key, that part is found in the input by its content."
    );
    public static readonly StudyKey<ImmutableArray<string>> Thermal = Of(
        "thermal",
        "The workbook with the thermal plant types. Here and below, `book.xlsx#Tab` names one tab, and an empty list none."
    );
    public static readonly StudyKey<ImmutableArray<string>> Wind = Of(
        "wind",
        "The hourly output of onshore and offshore wind."
    );
    public static readonly StudyKey<ImmutableArray<string>> Solar = Of("solar", "The hourly output of solar.");
    public static readonly StudyKey<ImmutableArray<string>> Load = Of("load", "The hourly load.");
    public static readonly StudyKey<ImmutableArray<string>> OtherRes = Of(
        "other_res",
        "The capacity of Other RES, which counts as biomass."
    );
    public static readonly StudyKey<ImmutableArray<string>> OtherNonRes = Of(
        "other_non_res",
        "The capacity of Other Non-RES."
    );
    public static readonly StudyKey<ImmutableArray<string>> Properties = Of(
        "properties",
        "The PEMMDB workbook with the thermal properties."
    );
    public static readonly StudyKey<ImmutableArray<string>> Register = Of(
        "register",
        "The Kraftwerksliste, in one edition or several."
    );
    public static readonly StudyKey<ImmutableArray<string>> Jao = Of("jao", "JAO's Static Grid Model.");
    public static readonly StudyKey<ImmutableArray<string>> Coordinates = Of(
        "coordinates",
        "A table of `substation`, `lon` and `lat`."
    );
    public static readonly StudyKey<ImmutableArray<string>> Kinds = Of("kinds", "A table of `unit` and `kind`.");
    public static readonly StudyKey<ImmutableArray<string>> Zones = Of(
        "zones",
        "Splits, as tables of `node` and zones or as GeoJSON."
    );

    public static ImmutableArray<StudyKey<ImmutableArray<string>>> All =>
        [.. Keys.DeclaredIn(typeof(FileKeys)).OfType<StudyKey<ImmutableArray<string>>>()];

    public static StudyKey<ImmutableArray<string>> For(Role role) =>
        All.Single(key => key.Name == $"files.{role.Word().Replace('-', '_')}");

    private static StudyKey<ImmutableArray<string>> Of(string part, string meaning) =>
        new($"files.{part}", ListOf(ValueKinds.Path), default, meaning);
}
