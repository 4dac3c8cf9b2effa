using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input;

/// <summary>What a reader may use besides its files.</summary>
/// <param name="MayWrite">Whether it may keep anything in the store, or only look there.</param>
/// <param name="Say">Tells the user of progress.</param>
internal sealed record InputContext(
    ArtifactStore Store,
    bool MayWrite,
    ISolver Solver,
    Action<string> Say,
    CancellationToken Cancellation
);

/// <param name="NamedDays">The days that the study names; none if it takes every day of the input.</param>
internal sealed record InputRequest(
    string Path,
    Settings Settings,
    ImmutableArray<DateOnly> NamedDays,
    InputContext Context
)
{
    /// <summary>Whether the study asks for this day, should the input have it.</summary>
    public bool Wants(DateOnly day) =>
        NamedDays.IsEmpty ? !Settings.Has(Keys.Year) || day.Year == Settings.Get(Keys.Year) : NamedDays.Contains(day);
}

/// <summary>A study's input, whatever format it came in.</summary>
internal sealed record LoadedInput(PlainTables Tables, InputPlaces Places)
{
    /// <summary>Tables of <see cref="QualityTables"/>, each at most once per stage, to be stored with that stage.</summary>
    public ImmutableArray<(Stage Stage, Table Table)> Quality { get; init; } = [];

    public bool IsSynthetic { get; init; }

    /// <summary>What the real market did, if the input tells.</summary>
    public Observations? Observations { get; init; }

    /// <summary>The format's own rows of <see cref="InputTables.Ntc"/>. A table that the study names replaces them.</summary>
    public Table? Ntc { get; init; }

    /// <summary>The artifacts in which its reader keeps what was slow to read. They belong to the run.</summary>
    public ImmutableArray<ArtifactKey> KeptByReader { get; init; } = [];

    /// <summary>The keys that reading it used, beyond those of every study.</summary>
    public ImmutableArray<IStudyKey> Keys { get; init; } = [];
}

/// <summary>A way in which a study's input can come. Each ends in plain tables that have passed the same checks.</summary>
internal interface IInputFormat
{
    string Name { get; }

    /// <summary>The study keys that only this format reads.</summary>
    ImmutableArray<IStudyKey> Keys { get; }

    /// <summary>Whether the input is meant to be of this format, even if a part is missing or faulty.</summary>
    bool Recognises(InputRequest request);

    /// <summary>Nothing, if it recorded faults.</summary>
    LoadedInput? Read(InputRequest request, Findings findings);
}
