using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>What one design's final schedule gets away with because a problem does not know the one before it.</summary>
/// <param name="Date">The first date of the later problem.</param>
/// <param name="TooSoon">The units that switch before a minimum time from an earlier problem has passed.</param>
/// <param name="Unpaid">The units that start or stop at midnight, although that has a cost.</param>
internal sealed record Midnight(DateOnly Date, string Design, int TooSoon, int Unpaid, double UnpaidEur);

/// <summary>The midnights between a run's problems at which units escape their minimum times or switching costs.</summary>
/// <param name="Checked">How many midnights were looked at, from the first on.</param>
internal sealed record Midnights(ImmutableArray<Midnight> Found, int Checked, int Count)
{
    // A year has hundreds of millions of states. Once something is found, no more than these are read.
    private const long StatesToRead = 5_000_000;
    private const double RoundingHours = 1e-6;

    public static Midnights Of(StoredRun run, long statesToRead = StatesToRead)
    {
        var chains = Chains(run);
        var count = chains.Sum(chain => chain.Count - 1);
        if (count == 0 || !run.System.Units.Any(IsTiedOverTime))
            return new([], count, count);

        var units = run.System.Units;
        var found = ImmutableArray.CreateBuilder<Midnight>();
        var passed = 0;
        foreach (var chain in chains)
        {
            var states = run.Designs.Select(_ => Beginning(run.System.UnitsOver(chain[0]))).ToArray();
            foreach (var (position, horizon) in chain.Index())
            {
                var midnights = Series.SideBySide(Indices(run.Designs.Length), d =>
                    Follow(run, run.Entry(horizon.Date, run.Designs[d]), horizon, states[d])
                );
                statesToRead -= (long)run.Designs.Length * units.Length * horizon.Count;
                if (position == 0)
                    continue;
                passed++;
                found.AddRange(midnights.Where(midnight => midnight.TooSoon + midnight.Unpaid > 0));
                if (statesToRead < 0 && found.Count > 0)
                    return new(found.ToImmutable(), passed, count);
            }
        }
        return new(found.ToImmutable(), passed, count);
    }

    private static bool IsTiedOverTime(Unit unit) =>
        unit.IsCommittable && unit.MinUpHours + unit.MinDownHours + unit.StartCost + unit.StopCost > 0;

    // Two or more problems, each of which begins when the one before it ends.
    private static List<List<Horizon>> Chains(StoredRun run)
    {
        // Most short runs can be answered without reading the input.
        if (!run.Days.Zip(run.Days.Skip(1)).Any(pair => pair.First.AddDays(run.DaysOf(pair.First)) == pair.Second))
            return [];
        var chains = new List<List<Horizon>>();
        foreach (var horizon in run.Days.Select(run.System.HorizonOf))
            if (chains is [.., [.., var last] chain] && Adjoin(last, horizon))
                chain.Add(horizon);
            else
                chains.Add([horizon]);
        return chains.FindAll(chain => chain.Count > 1);
    }

    private static bool Adjoin(Horizon earlier, Horizon later) =>
        Math.Abs((later.Starts[0].Instant - earlier.Starts[^1].Instant).TotalHours - earlier.Lengths[^1])
        < RoundingHours;

    private static State?[] Beginning(ImmutableArray<Unit> units) =>
        [.. units.Select(unit => unit.Initial is { } initial ? new State(initial.IsOn, initial.Hours) : (State?)null)];

    /// <param name="states">By unit, before the problem. They are moved on to its end.</param>
    private static Midnight Follow(StoredRun run, RunEntry entry, Horizon horizon, State?[] states)
    {
        var on = run.Latest(entry).ReadByPeriod(ArtifactTables.Dispatch, "on", horizon.Count);
        var midnight = new Midnight(entry.Date, entry.Design, 0, 0, 0);
        foreach (var (s, unit) in run.System.Units.Index().Where(unit => IsTiedOverTime(unit.Item)))
        {
            var state = states[s] ?? new(on[s, 0] > 0, double.PositiveInfinity);
            var cost =
                state.IsOn == on[s, 0] > 0 ? 0
                : state.IsOn ? unit.StopCost
                : unit.StartCost;
            if (cost > 0)
                midnight = midnight with { Unpaid = midnight.Unpaid + 1, UnpaidEur = midnight.UnpaidEur + cost };

            var isTooSoon = false;
            for (var t = 0; t < horizon.Count; t++)
            {
                if (state.IsOn != on[s, t] > 0)
                {
                    isTooSoon |= state.Hours + RoundingHours < (state.IsOn ? unit.MinUpHours : unit.MinDownHours);
                    state = new(!state.IsOn, 0);
                }
                state = state with { Hours = state.Hours + horizon.Lengths[t] };
            }
            states[s] = state;
            if (isTooSoon)
                midnight = midnight with { TooSoon = midnight.TooSoon + 1 };
        }
        return midnight;
    }

    /// <param name="Hours">How long the unit has been so.</param>
    private readonly record struct State(bool IsOn, double Hours);
}
