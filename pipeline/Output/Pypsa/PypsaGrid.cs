using GridClear.Pipeline.Input.Converting;
using static GridClear.Pipeline.Output.Pypsa.PypsaNetwork;

namespace GridClear.Pipeline.Output.Pypsa;

/// <summary>Nodes, lines and links as PyPSA's components.</summary>
internal sealed class PypsaGrid(PypsaNetwork network)
{
    private const double BaseMva = 100;

    // With a reactance of zero, PyPSA finds the optimum and then fails to compute the angles.
    private const double CouplerReactance = 1e-8;

    private readonly Grid grid = network.System.Grid;
    private readonly ComponentNames names = network.Names;
    private readonly double margin = network.Study.Settings.Get(Keys.SecurityMargin);

    public IEnumerable<Component> Components()
    {
        var loops = grid.Lines.Where(line => !line.IsLink && line.From == line.To).ToList();
        network.Differences.Add("lines", "from a node to itself, left out", loops, line => line.Id.Text);
        network.Differences.Add(
            "lines",
            $"without reactance, which PyPSA needs, written with an x_pu of {CouplerReactance.Exact()}",
            grid.Lines.Except(loops).Where(line => line.IsCoupler),
            line => line.Id.Text
        );
        return
        [
            .. grid.Nodes.Select(node => Placed(names.Of(Buses, node.Id.Text), node)),
            .. grid
                .Lines.Except(loops)
                .SelectMany(line =>
                    line.IsLink ? Link(line)
                    : line.IsShifter ? Shifter(line)
                    : [Limited(line, network.Bus(line.To), line.IsCoupler ? CouplerReactance : line.Reactance)]
                ),
        ];
    }

    private static double Kv(Node node) => node.Kv > 0 ? node.Kv : 1;

    private static Component Placed(Component bus, Node node) =>
        bus.With("v_nom", Kv(node)).With("x", node.Lon).With("y", node.Lat);

    // PyPSA takes ohms, at the voltage of the first bus.
    private double Ohms(Line line, double reactance) => reactance * Math.Pow(Kv(grid.Nodes[line.From]), 2) / BaseMva;

    private Component Limited(Line line, string to, double reactance)
    {
        var component = names
            .Of(Lines, line.Id.Text)
            .With("bus0", network.Bus(line.From))
            .With("bus1", to)
            .With("x", Ohms(line, reactance));
        return double.IsFinite(line.UsableMw(margin))
            ? component
                .With("s_nom", line.LimitMw)
                .With("s_max_pu", at => at.Data.Rated(1 - margin, line.Profile, at.Period))
            : component.With("s_nom", double.PositiveInfinity);
    }

    // PyPSA 1.1 optimises as if no branch had a shift. A transfer along half the line has the same effect on its flow.
    private IEnumerable<Component> Shifter(Line line)
    {
        var name = line.Id.Text;
        var half = line.Reactance / 2;
        var to = network.Bus(line.To);
        var middle = Placed(names.Added(Buses, $"{name} middle"), grid.Nodes[line.From]);
        double Transfer(double degrees) => -BaseMva * double.DegreesToRadians(degrees) / half;
        Component Onward(string list, string part) =>
            names.Added(list, $"{name} {part}").With("bus0", middle.Name).With("bus1", to);

        yield return middle;
        yield return Limited(line, middle.Name, half);
        yield return Onward(Lines, "second half").With("x", Ohms(line, half)).With("s_nom", double.PositiveInfinity);
        if (line.ShiftRangeDeg > 0)
            yield return Onward(Links, "shift range")
                .With("p_nom", Math.Abs(Transfer(line.ShiftRangeDeg)))
                .With("p_min_pu", -1);
        if (line.ShiftDeg == 0)
            yield break;
        yield return network.Load($"{name} shift out", middle.Name, _ => Transfer(line.ShiftDeg));
        yield return network.Load($"{name} shift in", to, _ => -Transfer(line.ShiftDeg));
    }

    // Run backwards, a link of PyPSA gains what it would lose and earns what it would cost. So such a link becomes two.
    private IEnumerable<Component> Link(Line link)
    {
        var forthMw = Unlimited.Capped(link.LimitMw);
        var backMw = Unlimited.Capped(link.BackLimitMw);
        var nominal = PypsaUnits.Nominal(forthMw, backMw);
        double Forth(Snapshot at) => at.Data.Rated(forthMw / nominal, link.Profile, at.Period);
        double Back(Snapshot at) => at.Data.Rated(backMw / nominal, link.BackProfile, at.Period);
        Component OneWay(Component component, int from, int to, Func<Snapshot, double> share) =>
            component
                .With("bus0", network.Bus(from))
                .With("bus1", network.Bus(to))
                .With("p_nom", nominal)
                .With("p_max_pu", share)
                .With("efficiency", link.Efficiency)
                .With("marginal_cost", link.MarginalCost);

        var forth = OneWay(names.Of(Links, link.Id.Text), link.From, link.To, Forth);
        return backMw == 0 ? [forth]
            : link.HasTwoFlows ? [forth, OneWay(names.Added(Links, $"{link.Id.Text} back"), link.To, link.From, Back)]
            : [forth.With("p_min_pu", at => -Back(at))];
    }
}
