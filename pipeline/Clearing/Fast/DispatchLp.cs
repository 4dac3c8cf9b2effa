using GridClear.Pipeline.Clearing.Networks;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>A master LP with all that is linear: storages in full, and committed units as steps with lazy ramps.</summary>
internal sealed class DispatchLp : IDisposable
{
    private const int Seeds = 20;

    private readonly ClearingProblem problem;
    private readonly Incumbent? held;
    private readonly StorageVariables[][] storages;
    private readonly bool[] committed;

    /// <param name="held">For an LP over a window: the schedule that holds before and after it.</param>
    public DispatchLp(Workspace work, Master master, Incumbent? held = null)
    {
        problem = work.Problem;
        Master = master;
        var isWhole = master.FirstPeriod == 0 && master.LastPeriod == problem.Periods - 1;
        this.held = isWhole ? null : held;
        Supply = new(work, master);
        Ramps = new(master, Supply);
        master.WatchOthers = Ramps.WatchBroken;
        committed = new bool[work.LinksPeriods ? problem.Units.Length * problem.Periods : 0];
        storages = [.. Indices(problem.Storages.Length).Select(FormulateStorage)];
    }

    public Master Master { get; }

    public double HoursPerPeriod => problem.Horizon.Hours / problem.Periods;

    public bool LinksPeriods => committed.Length > 0;

    public Supply Supply { get; }

    public RampRows Ramps { get; }

    /// <summary>Those of the last solve, with the water values.</summary>
    public ImmutableArray<PeriodDuals> Duals => [.. Master.Periods.Select(DualsIn)];

    /// <summary>The dispatch of a commitment over the whole horizon, brought near its optimum where that pays.</summary>
    public static DispatchLp Of(Workspace work, ByPeriod<bool> on, ImmutableArray<PeriodDuals> start)
    {
        var isInterior = work.SuitsInterior(start);
        var dispatch = new DispatchLp(work, new(work, 0, start, isRecorded: isInterior));
        try
        {
            for (var s = 0; s < on.Items; s++)
                dispatch.Commit(s, on.Of(s));
            dispatch.Supply.EnterNearest(isInterior ? InteriorStart.Seeds(start) : Seeds);
            InteriorStart.Run(dispatch, _ => dispatch.EnterSteps(), mustStop: () => false);
            return dispatch;
        }
        catch
        {
            dispatch.Dispose();
            throw;
        }
    }

    /// <summary>Settles a unit's pattern, which it must be able to run. Its starts and stops count over the whole horizon.</summary>
    public void Commit(int s, ReadOnlySpan<bool> on)
    {
        var unit = problem.Units[s];
        var ranges = unit.LinksOutput ? Ranges(s, on) : null;
        for (var t = Master.FirstPeriod; t <= Master.LastPeriod; t++)
            Supply.Add(
                s,
                t,
                on[t] && ranges is not null ? Offer.On(unit.Curves[t], ranges[t]) : Offer.Settled(unit.Curves[t], on[t])
            );
        if (unit.Ramps is { } ramps)
            Ramps.Add(s, ramps, on);
        Master.Model.Offset += unit.Rules.SwitchCosts(on);
        if (committed.Length > 0)
            on.CopyTo(committed.AsSpan(s * problem.Periods));
    }

    /// <summary>The optimal dispatch of a commitment, from the last basis. Every unit must have been committed.</summary>
    public Incumbent Recommit(ByPeriod<bool> on)
    {
        for (var s = 0; s < on.Items; s++)
        {
            var before = committed.AsSpan(s * problem.Periods, problem.Periods);
            if (!before.SequenceEqual(on.Of(s)))
                Switch(s, before, on.Of(s));
        }
        Master.Converge(EnterSteps);
        return Incumbent.Of(problem, on, Read());
    }

    /// <summary>A guess at every row's dual: that of the last solve, or else from the duals that the LP started with.</summary>
    public double[] RowDuals()
    {
        if (Master.IsSolved)
            return [.. Master.Solution.Duals];
        var start = Master.AllDuals;
        var duals = Master.Box.StartDuals();
        foreach (var (k, storage) in storages.Index())
        {
            var meanPrice = start.Sum(period => period.Prices[problem.LocationOfStorage(k)]) / problem.Horizon.Hours;
            for (var t = 0; t < storage.Length; t++)
                duals[storage[t].LevelRow] = -(start[t].WaterValues.Length > 0 ? start[t].WaterValues[k] : meanPrice);
        }
        return duals;
    }

    /// <summary>Brings in the steps with a negative reduced cost, and tells how many.</summary>
    public int EnterSteps() => Supply.Price().Added;

    /// <summary>At the master's duals, the most that storages could earn, less what ramps keep the given units from earning.</summary>
    /// <param name="settled">Units that are on wherever they can run.</param>
    public double ProfitBeyondSteps(ByPeriod<double> prices, IEnumerable<int> settled)
    {
        var profit = 0.0;
        foreach (var (k, storage) in problem.Storages.Index())
        {
            var waterValues = Array.ConvertAll(storages[k], period => period.WaterValue(Master.Solution));
            profit += storage.ProfitBound(prices.Of(problem.LocationOfStorage(k)), waterValues);
        }
        foreach (var s in settled.Where(s => problem.Units[s].Ramps is not null))
        {
            var unit = problem.Units[s];
            var own = prices.Of(problem.LocationOf(s));
            var on = unit.CanRun.AsSpan();
            var ranges = unit.Ranges(on);
            var output = new double[problem.Periods];
            profit += unit.BestDispatch(own, on, output);
            for (var t = 0; t < output.Length; t++)
                output[t] = on[t] ? unit.Curves[t].Within(ranges[t]).BestOutput(own[t]) : 0;
            profit -= unit.Profit(own, output, on);
        }
        return profit;
    }

    public ImmutableArray<PeriodDispatch> Read() => [.. Master.Periods.Select(Read)];

    public void Dispose()
    {
        Supply.Dispose();
        Master.Dispose();
    }

    // Steps that stay as they are keep their place in the basis, which saves most of the pivots.
    private void Switch(int s, Span<bool> before, ReadOnlySpan<bool> after)
    {
        var unit = problem.Units[s];
        Master.Model.Offset -= unit.Rules.SwitchCosts(before);
        if (unit.Ramps is not null)
        {
            foreach (var t in Master.Periods)
                Supply.Withdraw(s, t, before[t]);
            Ramps.Withdraw(s);
            Commit(s, after);
            return;
        }
        foreach (var t in Master.Periods)
        {
            if (before[t] == after[t] && unit.RangeIn(before, t) == unit.RangeIn(after, t))
                continue;
            Supply.Withdraw(s, t, before[t]);
            Supply.Add(
                s,
                t,
                after[t] ? Offer.On(unit.Curves[t], unit.RangeIn(after, t)) : Offer.Settled(unit.Curves[t], on: false)
            );
        }
        Master.Model.Offset += unit.Rules.SwitchCosts(after);
        after.CopyTo(before);
    }

    private PeriodDispatch Read(int t)
    {
        var period = Supply.Read(t);
        var states = Array.ConvertAll(storages, storage => storage[t - Master.FirstPeriod].ValueIn(Master.Solution));
        return period with
        {
            Storage = states,
            Duals = DualsIn(t),
            Cost = period.Cost + states.Select((state, k) => problem.Storages[k].Cost(t, state)).Sum(),
        };
    }

    private PeriodDuals DualsIn(int t) =>
        Master.Duals(t) with
        {
            WaterValues = Array.ConvertAll(storages, storage =>
                storage[t - Master.FirstPeriod].WaterValue(Master.Solution)
            ),
        };

    private StorageVariables[] FormulateStorage(int k)
    {
        var storage = problem.Storages[k];
        var model = Master.At(problem.LocationOfStorage(k), storage.Storage.Id.Text);
        return held is { } schedule
            ? storage.Formulate(model, Master.FirstPeriod, Master.LastPeriod, t =>
                schedule.Periods[t].Storage[k].LevelMwh
            )
            : storage.Formulate(model);
    }

    // Rounding may cross the ends of a range that is a single point.
    private Bounds[] Ranges(int s, ReadOnlySpan<bool> on)
    {
        var unit = problem.Units[s];
        var ranges = unit.Ranges(on);
        if (held is not null && unit.Ramps is { } ramps)
        {
            for (var t = 0; t < ranges.Length; t++)
                if (t < Master.FirstPeriod || t > Master.LastPeriod)
                    ranges[t] = Bounds.Exactly(held.Periods[t].Output[s]);
            ramps.Narrow(on, ranges);
        }
        foreach (ref var range in ranges.AsSpan())
            range = range with { Lower = Math.Min(range.Lower, range.Upper) };
        return ranges;
    }
}
