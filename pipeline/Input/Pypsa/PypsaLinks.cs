using GridClear.Pipeline.Input.Converting;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>PyPSA's links between nodes as DC links, which are lossless and have one limit for both directions.</summary>
internal sealed class PypsaLinks(Reading reading, PypsaBuses buses)
{
    private const double LeastEfficiency = 0.9;

    private sealed record Corridor(Component Link, double Forward, double Back)
    {
        public double Limit => Math.Max(Forward, Back);
    }

    /// <param name="taken">The identifiers of the lines.</param>
    public List<BranchRow> Read(HashSet<string> taken)
    {
        var links = buses.OnGrid("links", Capacity);
        reading.ReportList("links", "p_nom", links, "p_max_pu", "p_min_pu", "p_set", "efficiency", "marginal_cost");
        var all = links.ConvertAll(link => new Corridor(
            link,
            Share(link, link.Number("p_max_pu", 1)),
            Share(link, -link.Number("p_min_pu", 0))
        ));
        reading.Report(
            "links",
            "without capacity, left out",
            all.Where(corridor => corridor.Limit == 0).Select(corridor => corridor.Link)
        );
        var built = all.FindAll(corridor => corridor.Limit > 0);
        var corridors = Paired(built);
        void Report(string finding, IEnumerable<Corridor> some) =>
            reading.Omissions.Add("links", finding, some, corridor => corridor.Link.Name, corridor => corridor.Limit);
        void Doubt(string what, string treatment, List<Corridor> some)
        {
            if (reading.Settings.Get(PypsaKeys.LooseLinks))
                Report($"{what}, {treatment}", some);
            else if (some is [var first, ..])
                reading.Findings.Fault(
                    first.Link.Place,
                    $"{Words.Count(some.Count, "link")} of {some.Sum(corridor => corridor.Limit).Rounded()} MW, first {first.Link.Name.Quoted()}: {what}, but a link here is lossless and carries as much either way. Set pypsa.approximate_links to true to take them so."
                );
        }
        static double Efficiency(Corridor corridor) => corridor.Link.Number("efficiency", 1);
        Doubt(
            "one-way",
            "taken as two-way",
            corridors.FindAll(corridor => corridor.Forward == 0 || corridor.Back == 0)
        );
        Doubt(
            "an efficiency below 0.9 or above 1",
            "taken as lossless",
            built.FindAll(corridor => Efficiency(corridor) is < LeastEfficiency or > 1)
        );
        Doubt(
            "more than two buses",
            "of which the first two are kept",
            built.FindAll(corridor => corridor.Link.Text("bus2").Length > 0)
        );
        Report(
            "unequal limits, so the larger holds in both directions",
            corridors.Where(corridor => corridor.Forward > 0 && corridor.Back > 0 && corridor.Forward != corridor.Back)
        );
        Report(
            "losses of up to 10%, left out",
            built.Where(corridor => Efficiency(corridor) is >= LeastEfficiency and < 1)
        );
        Report(
            "costs, commitment or a least flow, left out",
            built.Where(corridor =>
                corridor.Link.Number("marginal_cost", 0) != 0
                || corridor.Link.Flag("committable")
                || corridor.Link.Number("p_min_pu", 0) > 0
            )
        );
        return corridors.ConvertAll(corridor => new BranchRow(
            corridor.Link.Place,
            taken.Contains(corridor.Link.Name) ? $"link {corridor.Link.Name}" : corridor.Link.Name,
            corridor.Link.Text("bus0"),
            corridor.Link.Text("bus1"),
            double.PositiveInfinity,
            corridor.Limit
        ));
    }

    private double Capacity(Component link) => reading.Capacity(link, "p_nom");

    private double Share(Component link, double share) => share > 0 && Capacity(link) > 0 ? share * Capacity(link) : 0;

    // To model losses, a cable is often written as two one-way links.
    private List<Corridor> Paired(List<Corridor> links)
    {
        var (corridors, waiting, joined) = (
            new List<Corridor>(),
            new Dictionary<(string, string), Queue<int>>(),
            new List<Component>()
        );
        foreach (var link in links)
        {
            var (from, to) = (link.Link.Text("bus0"), link.Link.Text("bus1"));
            if (
                link.Back == 0
                && waiting.GetValueOrDefault((to, from)) is { Count: > 0 } opposite
                && opposite.Dequeue() is var at
            )
            {
                corridors[at] = corridors[at] with { Back = link.Forward };
                joined.Add(link.Link);
                continue;
            }
            if (link.Back == 0)
                (waiting[(from, to)] = waiting.GetValueOrDefault((from, to)) ?? new()).Enqueue(corridors.Count);
            corridors.Add(link);
        }
        reading.Report("links", "one-way, joined with one in the opposite direction", joined, Capacity);
        return corridors;
    }
}
