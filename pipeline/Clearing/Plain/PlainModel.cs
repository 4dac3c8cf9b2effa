using GridClear.Pipeline.Clearing.Algebra;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing.Plain;

/// <summary>The model of docs/model.md, written down as it stands: each resource's own rows, the network's, and the balances between them.</summary>
internal sealed class PlainModel : IDisposable
{
    private readonly ClearingProblem problem;
    private readonly UnitVariables[] units;
    private readonly StorageVariables[][] storages;
    private readonly ByPeriod<Linear> unserved;
    private readonly PlainNetwork network;

    /// <param name="formulateUnit">Gives a unit's variables, from its position.</param>
    public PlainModel(ClearingProblem problem, IModel model, Func<int, Formulation, UnitVariables> formulateUnit)
    {
        this.problem = problem;
        Model = model;
        var locations = problem.Topology.Design.Locations;
        Balance = ByPeriod.Create(locations.Length, problem.Periods, (z, t) =>
        {
            var row = model.AddRow(Bounds.Exactly(problem.Demand[z, t]));
            (model as INamedModel)?.NameRow(row, new("balance", locations[z], t));
            return row;
        });
        units = [.. problem.Units.Select((unit, s) => formulateUnit(s, At(problem.LocationOf(s), unit.Id)))];
        storages =
        [
            .. problem.Storages.Select(
                (storage, k) => storage.Formulate(At(problem.LocationOfStorage(k), storage.Storage.Id.Text))
            ),
        ];
        unserved = ByPeriod.Create(locations.Length, problem.Periods, (z, t) =>
            problem.Unserved.Formulate(At(z, locations[z]), z, t)
        );
        network = new(model, problem.Topology, problem.Horizon, Balance);
        if (problem.Topology.Held is { } held)
            network.Hold(held, problem.Unserved.ValueOfLostLoad);
    }

    public IModel Model { get; }

    /// <summary>The row of each location and period.</summary>
    public ByPeriod<int> Balance { get; }

    public IEnumerable<int> RampRows => units.SelectMany(unit => unit.RampRows);

    /// <summary>The unit commitment itself.</summary>
    public static PlainModel Binary(ClearingProblem problem, IModel model)
    {
        var whole = new PlainModel(problem, model, (s, part) => problem.Units[s].Formulate(part));
        foreach (var on in whole.units.SelectMany(unit => unit.On).Where(on => !on.IsConstant))
            model.MakeInteger(on.Column);
        return whole;
    }

    public static PlainModel Fixed(ClearingProblem problem, IModel model, ByPeriod<bool> on) =>
        new(problem, model, (s, part) => problem.Units[s].FormulateDispatch(part, on.Of(s), share: 1));

    /// <summary>Each unit that may runs its commitment, stays off throughout, or mixes the two. The duals are Join prices.</summary>
    public static PlainModel FixedOrOff(ClearingProblem problem, IModel model, ByPeriod<bool> on) =>
        new(problem, model, (s, part) =>
            problem
                .Units[s]
                .FormulateDispatch(
                    part,
                    on.Of(s),
                    problem.Units[s].CanStayOff ? part.Variable("share", Formulation.NoPeriod, new(0, 1)) : 1
                )
        );

    /// <summary>Adds a column that feeds one location in one period.</summary>
    public int Supply(int location, int t, double cost, Bounds bounds) =>
        Model.AddColumn(cost, bounds, new Entry(Balance[location, t], 1));

    public RelaxedSchedule Read(Solution solution) =>
        new(
            ByPeriod.Create(units.Length, problem.Periods, (s, t) => units[s].On[t].ValueIn(solution)),
            new(
                ByPeriod.Create(units.Length, problem.Periods, (s, t) => units[s].Output[t].ValueIn(solution)),
                ByPeriod.Create(storages.Length, problem.Periods, (k, t) => storages[k][t].ValueIn(solution)),
                unserved.Map(mw => mw.ValueIn(solution)),
                network.Read(solution)
            )
        );

    /// <summary>Per MW over each period.</summary>
    public ByPeriod<double> Duals(Solution solution) => Balance.Map(row => solution.Duals[row]);

    public void Dispose() => Model.Dispose();

    private Formulation At(int location, string item) =>
        new(Model, item, (t, mw, bounds) => Model.AddColumn(0, bounds, new Entry(Balance[location, t], mw)));
}
