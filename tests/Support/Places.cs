namespace GridClear.Tests.Support;

internal static class Places
{
    public static string Checkout { get; } = FindCheckout(new(AppContext.BaseDirectory));

    /// <summary>Real data, which lies beside the checkout where it is available at all.</summary>
    public static string Data(params string[] parts) =>
        Path.GetFullPath(Path.Combine([Checkout, "..", "shared", "data", .. parts]));

    public static string Textbook(string name) => Path.Combine(Checkout, "tests", "textbook", name);

    public static string? WhyNoData => Directory.Exists(Data()) ? null : "the real data in ../shared/data is absent";

    private static string FindCheckout(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Pipeline.sln")) ? folder.FullName : FindCheckout(folder.Parent);
}

public sealed class RealDataFactAttribute : FactAttribute
{
    public RealDataFactAttribute() => Skip = Places.WhyNoData;
}

public sealed class RealDataTheoryAttribute : TheoryAttribute
{
    public RealDataTheoryAttribute() => Skip = Places.WhyNoData;
}
