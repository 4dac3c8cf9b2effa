namespace GridClear.Pipeline.Input.Europe;

/// <summary>Corrects an area's reported output and load, so that they add up over the year.</summary>
internal sealed class AreaBalance(YearPeriods periods, Settings settings, QualityLog log, Findings findings)
{
    // No area of the model exports or imports as much as this share of its load, nor misreports as much.
    private const double SuspectShare = 0.5;
    private const int MedianReachHours = 2;

    public static void CheckKeys(Settings settings, Findings findings)
    {
        foreach (var (name, _, place) in settings.Family(EuropeKeys.NetExports))
            if (!AreaFacts.Modelled.Any(area => area.Code.Equals(name, StringComparison.OrdinalIgnoreCase)))
                findings.Fault(
                    place,
                    $"there is no area {name.Quoted()}. Choose among {Words.Some(AreaFacts.Modelled.Select(area => area.Code), 12)}."
                );
    }

    public AreaRecord Corrected(AreaRecord reported)
    {
        var area = reported.Area;
        var output = WithUnreported(reported);
        var load = WithoutSpikes(area, reported.Load);
        var supplyMw =
            output.Values.Sum(mw => mw.Average()) - Constants.PumpingPerOutput * output[Fuels.Pumped].Average();
        var exportsMw = NetExportsTwh(area) * 1e6 / periods.Hours;
        if (Math.Abs(supplyMw - load.Average()) > SuspectShare * load.Average())
            findings.Note(
                area,
                $"its mean output of {supplyMw.Rounded()} MW is far from its mean load of {load.Average().Rounded()} MW. Check that both exports are of the whole area, and that its output is not reported in full and then multiplied."
            );
        if (double.IsFinite(exportsMw))
        {
            var addedMw = supplyMw - load.Average() - exportsMw;
            log.Add(
                "load",
                $"a constant added in {area}, so that output less load gives its net exports",
                1,
                Math.Round(addedMw, 1),
                area
            );
            load = load.Map(mw => mw + addedMw);
        }
        else if (AreaFacts.NetExports.Any(known => known.Area == area))
            findings.Note(
                area,
                $"its load stands as reported, which gives net exports of {((supplyMw - load.Average()) * periods.Hours / 1e6).Rounded(1)} TWh. Set europe.net_exports_twh.{area} to the true figure."
            );
        return new(area, load, output);
    }

    private double NetExportsTwh(string area) =>
        settings
            .Family(EuropeKeys.NetExports)
            .Where(given => given.Name.Equals(area, StringComparison.OrdinalIgnoreCase))
            .Select(given => given.Value)
            .Concat(
                AreaFacts
                    .NetExports.Where(known => known.Area == area && known.Year == periods.Year)
                    .Select(known => known.Twh)
            )
            .FirstOrDefault(double.NaN);

    private Dictionary<string, double[]> WithUnreported(AreaRecord reported)
    {
        var output = reported.Output.ToDictionary();
        void Replace(string fuel, double[] mw, string finding)
        {
            log.Add("series", finding, 1, Math.Round(mw.Average() - output[fuel].Average(), 1), reported.Area);
            output[fuel] = mw;
        }
        foreach (var (area, fuel, factor) in AreaFacts.Unreported.Where(part => part.Area == reported.Area))
        {
            Replace(fuel, output[fuel].Times(factor.In(settings)), $"mean unreported output added to {fuel} in {area}");
            if (PublishedYears.ExportsOf(periods.Year).IsEmpty && !settings.Has(factor.Key))
                findings.Note(
                    factor.Key.Name,
                    $"the factor {factor.Key.Default.Exact()} suits the reports of 2023 and 2024. Here it gives {area} {(output[fuel].Average() * periods.Hours / 1e6).Rounded(1)} TWh of {fuel}. Check that, and set the key."
                );
        }
        if (reported.Area == AreaFacts.Netherlands && Assumptions.DutchSolar.In(settings) > 1)
            Replace(
                Fuels.Other,
                periods.Daily(output[Fuels.Other], Enumerable.Min),
                "mean output cut from Other in NL, whose rise by day is solar"
            );
        return output;
    }

    private double[] WithoutSpikes(string area, double[] load)
    {
        var usual = load.RunningMedian(MedianReachHours * periods.PerHour);
        var share = Assumptions.LoadSpike.In(settings);
        int[] spikes =
        [
            .. Indices(load.Length).Where(period => Math.Abs(load[period] - usual[period]) >= share * usual[period]),
        ];
        log.Add("load", $"spikes in {area}, replaced by the five-hour median", spikes, period =>
            periods.Starts[period].ToString()
        );
        double[] smooth = [.. load];
        foreach (var period in spikes)
            smooth[period] = usual[period];
        return smooth;
    }
}
