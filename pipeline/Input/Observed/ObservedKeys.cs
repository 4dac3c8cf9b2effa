namespace GridClear.Pipeline.Input.Observed;

/// <summary>The study keys that name what the real market did. They are no part of a run's settings.</summary>
internal static class ObservedKeys
{
    public static readonly StudyKey<string> Prices = new(
        "observed.prices",
        ValueKinds.Path,
        "",
        "For `backtest`: a table of the real prices. Without it, `observed_prices.csv` beside the input."
    );
    public static readonly StudyKey<string> Generation = new(
        "observed.generation",
        ValueKinds.Path,
        "",
        "For `backtest`: a table of the real output. Without it, `observed_generation.csv` beside the input, if there is one."
    );
    public static readonly StudyKey<string> Redispatch = new(
        "observed.redispatch",
        ValueKinds.Path,
        "",
        "For `backtest`: a table of the real redispatch by month. Without it, `observed_redispatch.csv` beside the input, if there is one."
    );
    public static readonly StudyKey<string> RedispatchArea = new(
        "observed.redispatch_area",
        ValueKinds.Text,
        "",
        "The area of that table's rows, where they name none. Without it, the only area, or the only one that the splits divide."
    );

    public static ImmutableArray<IStudyKey> All { get; } = [.. Keys.DeclaredIn(typeof(ObservedKeys))];
}
