namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// Marsten's box-step stabilisation. It holds rows' duals near their last values, by letting each row be missed at those
/// prices. Without it, duals swing while most columns are still outside the LP. The LP is the real one only once no row is missed.
/// </summary>
internal sealed class BoxStep(IModel model, double startScale)
{
    private const double Missed = 1e-8;
    private const double Growth = 1.5,
        FastGrowth = 4,
        Shrinkage = 0.5,
        Widest = 1e3,
        Unbounded = 1e13;
    private const int SlowRounds = 2,
        TightRounds = 6;

    private readonly List<Side> sides = [];
    private bool isOpen = true;
    private Bounds misses = Bounds.AtLeast(0);
    private int rounds;
    private double widening = 1;

    /// <summary>Below 1, it narrows the box around starting duals that are known to be close.</summary>
    public double StartScale => startScale;

    public void Hold(int row, double center, double width)
    {
        if (!isOpen)
            return;
        var above = model.AddColumn(center + width, misses, new Entry(row, 1));
        model.AddColumn(width - center, misses, new Entry(row, -1));
        sides.Add(new(row, above, width, center));
    }

    public void Release(int row)
    {
        foreach (var side in sides.Where(side => side.Row == row))
        {
            model.SetColumnBounds(side.Above, Bounds.Exactly(0));
            model.SetColumnBounds(side.Above + 1, Bounds.Exactly(0));
        }
        sides.RemoveAll(side => side.Row == row);
    }

    /// <summary>Centres the box on the solution's duals, wider where a row was missed. Tells by how many MW in all.</summary>
    /// <param name="isStuck">Nothing has joined the LP. The box then only grows, so that it ends up slack.</param>
    public double Follow(Solution solution, bool isStuck)
    {
        var total = 0.0;
        // After many rounds, prices still have far to move, one after the other. So every side widens.
        if (++rounds > TightRounds)
            widening = Math.Min(widening * Growth, 1e6);
        foreach (var side in sides)
        {
            if (side.Row >= solution.Duals.Length)
                continue;
            var missed = solution.Values[side.Above] - solution.Values[side.Above + 1];
            var direction = Math.Abs(missed) > Missed ? Math.Sign(missed) : 0;
            // Widen the box faster when a dual stays at the same edge for several rounds.
            side.Streak = direction != 0 && direction == Math.Sign(side.Streak) ? side.Streak + direction : direction;
            if (direction != 0)
                side.Width *= isStuck || Math.Abs(side.Streak) > SlowRounds ? FastGrowth : Growth;
            else
                side.Width = Math.Max(Math.Min(side.Least * widening, Widest), side.Width * (isStuck ? 1 : Shrinkage));
            if (side.Width > Unbounded)
                throw new SolverException("its prices grew without limit");
            side.Centre = solution.Duals[side.Row];
            Reprice(side);
            if (direction != 0)
                total += Math.Abs(missed);
        }
        return total;
    }

    /// <summary>Widens every side where it stands. Tells whether it could.</summary>
    public bool Widen()
    {
        foreach (var side in sides)
        {
            side.Width *= FastGrowth;
            Reprice(side);
        }
        return sides.Exists(side => side.Width < Unbounded);
    }

    /// <summary>The duals that the rows were first held at, and zero for the others.</summary>
    public double[] StartDuals()
    {
        var duals = new double[model.RowCount];
        foreach (var side in sides)
            duals[side.Row] = side.Start;
        return duals;
    }

    public void Close()
    {
        Suspend();
        sides.Clear();
        isOpen = false;
    }

    /// <summary>Lets no row be missed, until <see cref="Resume"/>.</summary>
    public void Suspend() => Allow(Bounds.Exactly(0));

    public void Resume() => Allow(Bounds.AtLeast(0));

    private void Reprice(Side side)
    {
        model.SetCost(side.Above, side.Centre + side.Width);
        model.SetCost(side.Above + 1, side.Width - side.Centre);
    }

    private void Allow(Bounds bounds)
    {
        misses = bounds;
        foreach (var side in sides)
        {
            model.SetColumnBounds(side.Above, bounds);
            model.SetColumnBounds(side.Above + 1, bounds);
        }
    }

    private sealed record Side(int Row, int Above, double Least, double Start)
    {
        public double Centre { get; set; } = Start;

        public double Width { get; set; } = Least;

        public int Streak { get; set; }
    }
}
