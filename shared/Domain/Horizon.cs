namespace GridClear.Shared.Domain;

/// <summary>The consecutive periods that are solved as one problem.</summary>
/// <param name="Lengths">In hours.</param>
/// <param name="OpensInput">Whether the input begins here. Only then do initial states hold.</param>
internal sealed record Horizon(ImmutableArray<LocalTime> Starts, ImmutableArray<double> Lengths, bool OpensInput)
{
    public int Count => Starts.Length;

    /// <summary>The first date, by which the problem is known.</summary>
    public DateOnly Date => Starts[0].Date;

    public int Days => Starts[^1].Date.DayNumber - Date.DayNumber + 1;

    public double Hours => Lengths.Sum();

    /// <summary>The MWh of all items, from their MW.</summary>
    public double Energy(ByPeriod<double> mw)
    {
        var energy = 0.0;
        for (var i = 0; i < mw.Values.Length; i++)
            energy += mw.Values[i] * Lengths[i % Count];
        return energy;
    }
}
