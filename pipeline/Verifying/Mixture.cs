using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>Whole schedules of one unit with their weights, which show that a relaxed one lies in its convex hull.</summary>
internal sealed record Mixture(ImmutableArray<(UnitSchedule Schedule, double Weight)> Parts)
{
    /// <summary>By the position of the unit.</summary>
    public static Dictionary<int, Mixture> Read(Artifact artifact, MarketData day)
    {
        var schema = ArtifactTables.HullSchedules;
        if (!artifact.Has(schema))
            return [];
        ImmutableArray<string> owners =
        [
            .. artifact.Read(schema).Texts("unit").Chunk(day.Periods).Select(rows => rows[0]),
        ];
        var columns = StoredSchedule.Columns(artifact, schema, day, owners);
        var (output, on, weight) = (columns[0], columns[1], columns[2]);
        var position = day.Units.Select(unit => unit.Id.Text).Positions();
        if (
            !Indices(owners.Length)
                .All(i => position.ContainsKey(owners[i]) && !weight.Of(i).ContainsAnyExcept(weight[i, 0]))
        )
            throw new DamagedArtifactException(
                Path.Combine(artifact.Folder, Artifact.FileOf(schema)),
                "not every schedule in it has one known unit and one weight"
            );
        return Indices(owners.Length)
            .GroupBy(i => position[owners[i]], i => (new UnitSchedule([.. on.Of(i)], [.. output.Of(i)]), weight[i, 0]))
            .ToDictionary(parts => parts.Key, parts => new Mixture([.. parts]));
    }

    public double Cost(AuditedUnit unit) => Parts.Sum(part => part.Weight * unit.Cost(part.Schedule));

    public IEnumerable<string> Violations(AuditedUnit unit, UnitSchedule relaxed, Horizon horizon)
    {
        var total = Parts.Sum(part => part.Weight);
        if (Math.Abs(total - 1) > Audit.Share)
            yield return $"the weights of the hull schedules of {unit.Name} sum to {total.Rounded(5)}, and not to 1";
        foreach (var (i, (schedule, weight)) in Parts.Index())
        {
            if (weight < -Audit.Share)
                yield return $"hull schedule {(i + 1).Digits()} of {unit.Name} has a negative weight";
            foreach (var violation in unit.Violations(schedule))
                yield return $"in its hull schedule {(i + 1).Digits()}, {violation}";
        }
        for (var t = 0; t < horizon.Count; t++)
        {
            var on = Parts.Sum(part => part.Weight * part.Schedule.On[t]);
            var output = Parts.Sum(part => part.Weight * part.Schedule.Output[t]);
            if (Math.Abs(on - relaxed.On[t]) > Audit.Share || Math.Abs(output - relaxed.Output[t]) > Audit.Megawatts)
                yield return $"{unit.Name} at {horizon.Starts[t]} has {relaxed.Output[t].Rounded(2)} MW with on = {relaxed.On[t].Rounded(5)}, but its hull schedules mix to {output.Rounded(2)} MW with on = {on.Rounded(5)}";
        }
    }
}
