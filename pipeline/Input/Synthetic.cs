namespace GridClear.Pipeline.Input;

/// <summary>The sentence by which generated files say so, whatever they are renamed to.</summary>
internal static class Synthetic
{
    public const string Mark = "Synthetic data, made by gridclear sample. It describes no real system.";

    public static bool IsSaidBy(string text) => text.StartsWith("Synthetic data", StringComparison.OrdinalIgnoreCase);
}
