using static GridClear.Pipeline.Input.Cgmes.CimLimits;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>HVDC as links. Where more than two converters meet, a DC hub is added to the buses.</summary>
internal sealed class CimLinks(CimModel model, Wiring wiring, CimLimits limits, List<Bus> buses, QualityLog log)
{
    private readonly DcWiring dc = new(model);
    private readonly ILookup<string?, CimObject> curvePoints = model.All("CurveData").ToLookup(point => point["Curve"]);

    public ImmutableArray<GridLink> All()
    {
        var live = model.All(CimClasses.Converters).ToLookup(converter => wiring.BusOf(converter) != GridModel.Nowhere);
        var circuits = dc.Circuits(live[true]).ToList();
        log.Add(
            "grid",
            "converters left out: out of service or disconnected",
            live[false],
            item => item.Name,
            item => FirstPositive(Rating(item), Scheduled(item)) is > 0 and var mw ? mw : 0
        );
        log.Add(
            "grid",
            "converters left out, with their scheduled power: no closed DC line leads to another",
            circuits.Where(circuit => circuit.Converters.Length == 1).Select(circuit => circuit.Converters[0]),
            item => item.Name,
            Scheduled
        );
        log.Add(
            "grid",
            "DC lines left out: open, a return path, or without a converter at each end",
            model
                .All(CimClasses.DcLine)
                .Except(
                    circuits.Where(circuit => circuit.Converters.Length > 1).SelectMany(circuit => circuit.Conductors)
                ),
            item => item.Name
        );
        log.Add(
            "grid",
            "DC grids of more than two converters, limited at the converters alone",
            circuits.Where(circuit => circuit.Converters.Length > 2),
            circuit => circuit.Converters[0].Name
        );
        return [.. circuits.SelectMany(LinksOf)];
    }

    private double Scheduled(CimObject converter) =>
        model.Number(converter, "p", "targetPpcc") is var mw && double.IsFinite(mw) ? Math.Abs(mw) : 0;

    private double DcMw(CimObject converter, double amperes) => model.Number(converter, "ratedUdc") * amperes / 1000;

    private double Rating(CimObject converter)
    {
        double Largest(IEnumerable<double> values) => values.Select(Math.Abs).DefaultIfEmpty().Max();
        var curve = converter["CapabilityCurve"] is { } key ? curvePoints[key] : [];
        var rated = FirstPositive(
            Largest(curve.Select(point => model.Number(point, "xvalue"))),
            Largest([model.Number(converter, "maxP"), model.Number(converter, "minP")]),
            model.Number(converter, "baseS"),
            DcMw(converter, model.Number(converter, "ratedIdc", "maxIdc", "maxValveCurrent"))
        );
        return Least(rated, limits.Mw([converter, .. wiring.TerminalsOf(converter), .. dc.TerminalsOf(converter)]));
    }

    private GridLink[] LinksOf(DcCircuit circuit) =>
        circuit.Converters switch
        {
            [_] => [],
            [var first, var second] => [PointToPoint(first, second, circuit.Conductors)],
            var several => AroundHub(several),
        };

    private GridLink PointToPoint(CimObject first, CimObject second, CimObject[] conductors)
    {
        CimObject[] lines = [.. conductors.Where(item => item.Class == CimClasses.DcLine)];
        var named = lines.FirstOrDefault() ?? first;
        // The limit of one line among several may be that of one cable of two, and so says nothing of the link.
        CimObject[] limited = lines is [var only] ? [only, .. dc.TerminalsOf(only)] : [];
        return new(
            named.Id,
            named.Name,
            wiring.BusOf(first),
            wiring.BusOf(second),
            Least(Rating(first), Rating(second), limits.Mw(limited), DcMw(first, limits.Amperes(limited)))
        );
    }

    private GridLink[] AroundHub(CimObject[] converters)
    {
        var first = converters[0];
        buses.Add(
            buses[wiring.BusOf(first)] with
            {
                Id = $"{first.Id}-hub",
                Name = $"{first.Name} DC hub",
                Level = "",
                Kv = double.NaN,
                StandsApart = false,
            }
        );
        var hub = buses.Count - 1;
        return [.. converters.Select(item => new GridLink(item.Id, item.Name, wiring.BusOf(item), hub, Rating(item)))];
    }
}
