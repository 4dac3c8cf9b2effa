namespace GridClear.Pipeline.Clearing.Algebra;

/// <summary>What a row or column is, whose it is, and its period, which is negative if it has none.</summary>
internal readonly record struct Name(string Kind, string Item, int Period);

/// <summary>A model that keeps the names of its rows and columns.</summary>
internal interface INamedModel : IModel
{
    void NameColumn(int column, Name name);

    void NameRow(int row, Name name);
}

/// <summary>Adds a column of which each unit feeds so many MW into a period's balance.</summary>
internal delegate int AddSupply(int period, double mw, Bounds bounds);

/// <summary>The part of a model that belongs to one resource or line: its variables, constraints and costs.</summary>
internal sealed class Formulation(IModel model, string item, AddSupply? addSupply = null)
{
    public const int NoPeriod = -1,
        NoRow = -1;

    // Constants may come from a solver, which meets its rows only so closely.
    private const double Met = 1e-5;

    private readonly Dictionary<int, double> costs = [];

    /// <summary>For a resource alone, which is paid these prices and feeds no balance.</summary>
    public static Formulation AtPrices(IModel model, string item, double[] prices)
    {
        Formulation? alone = null;
        int Sold(int period, double mw, Bounds bounds)
        {
            var column = model.AddColumn(0, bounds);
            alone?.AddCost(-prices[period] * mw * Linear.Of(column));
            return column;
        }
        return alone = new(model, item, Sold);
    }

    public Linear Variable(string kind, int period, Bounds bounds) => Named(model.AddColumn(0, bounds), kind, period);

    /// <summary>A variable that feeds the resource's balance, or draws from it if <paramref name="mw"/> is negative.</summary>
    public Linear Supply(string kind, int period, Bounds bounds, double mw = 1) =>
        Named(
            addSupply?.Invoke(period, mw, bounds) ?? throw new InvalidOperationException($"{item} feeds no balance."),
            kind,
            period
        );

    /// <returns>The row, or <see cref="NoRow"/> for a constraint on constants that holds.</returns>
    public int Add(string kind, int period, Constraint constraint)
    {
        var (expression, bounds) = constraint;
        var entries = expression.IsConstant ? [] : expression.Merged();
        var room = new Bounds(bounds.Lower - expression.Constant, bounds.Upper - expression.Constant);
        if (entries.Length == 0 && room.Lower <= Met && room.Upper >= -Met)
            return NoRow;
        var row = model.AddRow(room, entries);
        (model as INamedModel)?.NameRow(row, new(kind, item, period));
        return row;
    }

    /// <summary>Adds to the objective. Only this formulation's own variables may stand in it.</summary>
    public void AddCost(Linear cost)
    {
        model.Offset += cost.Constant;
        foreach (var (column, factor) in cost.Terms)
            model.SetCost(column, costs[column] = costs.GetValueOrDefault(column) + factor);
    }

    private Linear Named(int column, string kind, int period)
    {
        (model as INamedModel)?.NameColumn(column, new(kind, item, period));
        return Linear.Of(column);
    }
}
