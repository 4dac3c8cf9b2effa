using GridClear.Pipeline.Input.Raw;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>The tables of a year, and the warnings that building them gave.</summary>
internal sealed record BuiltYear(ImmutableArray<Table> Tables)
{
    // Raise it when the same files and keys give other tables.
    private const int Version = 2;

    private static readonly TableSchema Warnings = new(
        "warnings",
        "What the build warned of",
        [Column.Text("place", "where"), Column.Text("message", "what")]
    );

    public IEnumerable<Fault> Notes =>
        this[Warnings]
            .Texts("place")
            .Zip(this[Warnings].Texts("message"), (place, message) => new Fault(place, message));

    public Table this[TableSchema schema] => Tables.Single(table => table.Declared.Name == schema.Name);

    /// <summary>Builds the year, unless the same files and keys were built before.</summary>
    public static BuiltYear? Of(YearSources sources, InputRequest request, Findings findings)
    {
        var recipe = RecipeOf(sources, request.Settings);
        if (Kept.Find(request.Context, recipe, Decode) is { } kept)
        {
            foreach (var note in kept.Notes)
                findings.Note(note.Place, note.Message);
            return kept;
        }
        var building = findings.Part();
        if (new YearBuild(sources, request, building).Run() is not { } tables)
            return null;
        var warnings = Table.FromRows(
            Warnings,
            building.Notes.Select(note => new object[] { note.Place, note.Message })
        );
        var built = new BuiltYear(tables.Add(warnings));
        Kept.Store(request.Context, recipe, () => new(built.Tables));
        return built;
    }

    private static BuiltYear Decode(Artifact artifact)
    {
        TableSchema[] schemas =
        [
            .. InputTables.All,
            InputTables.Ntc,
            ObservedTables.Prices,
            ObservedTables.Generation,
            QualityTables.Summary,
            Warnings,
        ];
        return new([.. schemas.Where(artifact.Has).Select(artifact.Read)]);
    }

    private static Recipe RecipeOf(YearSources sources, Settings settings)
    {
        IStudyKey[] keys =
        [
            .. EuropeKeys.All.Except([EuropeKeys.Series, EuropeKeys.FuelPrices]),
            Keys.Minutes,
            Keys.TimeZone,
            Keys.Decimal,
            Keys.DateOrder,
            Keys.Encoding,
        ];
        return new(
            Stage.Grid,
            Version,
            new Dictionary<string, string>
            {
                ["files"] = sources.ContentDigest(),
                ["facts"] = Digest.Of(digest => digest.Texts(FixedValue.All.Select(fact => fact.ToString()))),
            },
            new Dictionary<string, string> { ["europe"] = settings.ToJson(keys).ToJsonString() }
        );
    }
}
