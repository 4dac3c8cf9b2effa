namespace GridClear.Shared;

/// <summary>What reading the input turned up: faults that stop the run, and notes on what was filled in or ignored.</summary>
internal sealed class Findings(Findings? whole = null)
{
    // A wrong file may have a fault in each of millions of cells.
    private const int MostKept = 10_000;

    private readonly List<Fault> faults = [],
        notes = [];
    private int unkept;

    public ImmutableArray<Fault> Faults =>
        unkept == 0
            ? [.. faults.Distinct()]
            :
            [
                new("", $"there are {Words.Count(MostKept + unkept, "fault")}. Check that these are the right files."),
                .. faults,
            ];

    public ImmutableArray<Fault> Notes => [.. notes.Distinct()];

    public bool HasFaults => faults.Count > 0;

    /// <summary>Findings that count towards these, but know only their own faults.</summary>
    public Findings Part() => new(this);

    public void Fault(string place, string message)
    {
        if (faults.Count < MostKept)
            faults.Add(new(place, message));
        else
            unkept++;
        whole?.Fault(place, message);
    }

    public void Note(string place, string message)
    {
        notes.Add(new(place, message));
        whole?.Note(place, message);
    }

    /// <summary>The value, or nothing, with its faults recorded.</summary>
    public T? Take<T>(Result<T> result)
        where T : class
    {
        foreach (var fault in result.Faults)
            Fault(fault.Place, fault.Message);
        return result.IsOk ? result.Value : null;
    }

    public Result<T> Unless<T>(Func<T> value) => HasFaults ? Faults : value();
}
