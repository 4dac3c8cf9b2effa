using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running.Keying;

/// <summary>Digests of the input as solves read it, from the tables alone. Each is named as it is in a recipe.</summary>
internal sealed class InputDigests
{
    public const string Network = "network",
        Ratings = "ratings",
        InitialState = "initial_state";

    private readonly PowerSystem system;
    private readonly Dictionary<string, string> lasting;
    private readonly ImmutableArray<SeriesDigest> series;
    private readonly Dictionary<string, NetworkDigest> networks;
    private readonly string? initialState;

    public InputDigests(Study study)
    {
        system = study.System;
        var tables = system.Tables;
        // The zones count through each design's network, so that a new split leaves the others alone.
        var records = tables.All.Where(table => !SeriesDigest.IsSeries(table) && table != tables.Zones).ToList();
        string DigestOf(ColumnUse use) => Digest.Of(digest => digest.Tables(ColumnUses.Parts(records, use)));

        var read = ColumnUses.Parts(records, ColumnUse.EverySolve);
        lasting = read.ToDictionary(table => table.Declared.Name, table => Digest.Of(digest => digest.Table(table)));
        series =
        [
            .. tables
                .All.Where(SeriesDigest.IsSeries)
                .Select(table =>
                    table == tables.Demand || table.Declared.Further is null
                        ? SeriesDigest.Of(table, _ => true)
                        : SeriesDigest.NamedIn(read, table)
                )
                .OfType<SeriesDigest>(),
        ];
        networks = study
            .Designs.Append(Design.National(system.Grid))
            .Append(Design.Nodal(system.Grid))
            .DistinctBy(design => design.Name)
            .ToDictionary(
                design => design.Name,
                design => NetworkDigest.Of(system, design, study.NetworkRulesFor(design))
            );
        CurtailmentCosts = DigestOf(ColumnUse.Redispatch);
        if (system.Units.Any(unit => unit.Initial is not null) || system.Storages.Any(each => each.Ends is not null))
            initialState = DigestOf(ColumnUse.InitialState);
    }

    public string CurtailmentCosts { get; }

    /// <summary>What every solve of a problem reads.</summary>
    public Dictionary<string, string> Of(DateOnly problem)
    {
        var digests = new Dictionary<string, string>(lasting);
        foreach (var table in series)
            digests[table.Name] = table.Over(system.DatesOf(problem));
        if (initialState is not null && system.HorizonOf(problem).OpensInput)
            digests[InitialState] = initialState;
        return digests;
    }

    /// <summary>What the solves on one design's network read besides.</summary>
    public Dictionary<string, string> OfNetwork(DateOnly problem, string design)
    {
        var digests = new Dictionary<string, string> { [Network] = networks[design].Lasting };
        if (networks[design].Ratings is { } ratings)
            digests[Ratings] = ratings.Over(system.DatesOf(problem));
        return digests;
    }
}
