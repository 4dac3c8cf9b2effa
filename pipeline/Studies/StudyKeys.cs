using GridClear.Pipeline.Input.Observed;

namespace GridClear.Pipeline.Studies;

/// <summary>Every key that a study may have, wherever it is declared.</summary>
internal static class StudyKeys
{
    public static ImmutableArray<IStudyKey> OfEveryStudy =>
        [.. Keys.DeclaredIn(typeof(Keys)), .. Keys.DeclaredIn(typeof(Scenario))];

    public static ImmutableArray<IStudyKey> All => [.. OfEveryStudy, .. InputFormats.Keys, .. ObservedKeys.All];

    public static Settings Overlaid(this Settings settings, IReadOnlyList<Written> layer, Findings findings) =>
        settings.Overlaid(layer, All, findings);
}
