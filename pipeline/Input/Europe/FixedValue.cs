using System.Reflection;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>Where a value comes from.</summary>
internal enum Basis
{
    Sourced,
    Assumed,

    /// <summary>Chosen to fit the prices of every fifth day of 2024.</summary>
    Tuned,
}

/// <summary>A row of the table of fixed values.</summary>
internal sealed record FixedValue(string Subject, string Value, Basis Basis)
{
    /// <summary>Everything that the build takes as given, and that no study key changes.</summary>
    public static ImmutableArray<FixedValue> All =>
        [
            .. DeclaredIn<Constant>(typeof(Constants)).Select(constant => constant.ToRow()),
            .. GridFacts.All,
            .. PlantFacts.All,
            .. AreaFacts.All,
        ];

    public static IEnumerable<T> DeclaredIn<T>(Type type) =>
        type.GetFields(BindingFlags.Public | BindingFlags.Static)
            .OrderBy(declared => declared.MetadataToken)
            .Select(declared => declared.GetValue(null))
            .OfType<T>();
}

/// <summary>A fixed number.</summary>
internal sealed record Constant(double Value, string Meaning, Basis Basis = Basis.Assumed)
{
    public static implicit operator double(Constant constant) => constant.Value;

    public FixedValue ToRow() => new(Meaning, Math.Round(Value, 4).Exact(), Basis);
}

/// <summary>A number that a study key changes.</summary>
internal sealed record Assumption(StudyKey<double> Key, Basis Basis)
{
    public double In(Settings settings) => settings.Get(Key);
}
