namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>Gathers what was changed component by component, to report each finding once.</summary>
internal sealed class Remarks(Reading reading)
{
    private readonly List<(string Finding, string Advice, Component Of)> all = [];

    public void AddIf(bool applies, Component component, string finding, string advice = "")
    {
        if (applies)
            all.Add((finding, advice, component));
    }

    /// <summary>The nearest value within the range. More than rounding is reported.</summary>
    public double Within(double value, double least, double most, Component component, string finding)
    {
        var nearest = Math.Max(least, Math.Min(value, most));
        AddIf(Math.Abs(nearest - value) > 1e-9 * (1 + Math.Abs(nearest)), component, finding);
        return nearest;
    }

    public void Report()
    {
        foreach (
            var same in all.GroupBy(remark => (remark.Of.List, remark.Finding, remark.Advice), remark => remark.Of)
        )
            reading.Report(same.Key.Finding, same.Distinct(), same.Key.Advice);
    }
}
