using GridClear.Pipeline.Input.Raw;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>A set of CGMES files that could be read. They may still fall short of a grid.</summary>
internal sealed record ParsedGrid(IReadOnlyDictionary<string, double> Counts, Result<GridModel> Model)
{
    private const int Version = 2;
    private const long WorthKeeping = 4 << 20;

    /// <summary>Parses the files, unless they are large and the same content was parsed before.</summary>
    public static Result<ParsedGrid> Of(ImmutableArray<CimFile> files, bool skipDangling, InputContext context)
    {
        if (files.IsEmpty)
            return new ParsedGrid(
                CimClasses.Counts(new()),
                new Fault(
                    "grid",
                    "the CGMES grid is missing: no file is CIM/XML. Add its EQ, TP and SSH profiles to the input, or name them with files.grid."
                )
            );
        var bytes = files.Sum(file => file.File.Length);
        var recipe = bytes > WorthKeeping ? RecipeOf(files, skipDangling) : null;
        if (
            recipe is not null
            && Kept.Find(context, recipe, artifact => new ParsedGrid(
                artifact.Manifest.Figures,
                GridModelTables.Decode(artifact)
            ))
                is { } kept
        )
            return kept;
        if (recipe is not null)
            context.Say($"Parsing {(bytes / 1e6).Rounded()} MB of CGMES.");
        var model = new CimModel();
        ImmutableArray<Fault> faults = [.. files.SelectMany(file => file.AddTo(model, context.Cancellation).Faults)];
        if (!faults.IsEmpty)
            return faults;
        var parsed = new ParsedGrid(
            CimClasses.Counts(model),
            CimGrid.Of(model, [.. files.Select(file => file.Header)], skipDangling)
        );
        if (recipe is not null && parsed.Model.IsOk)
            Kept.Store(context, recipe, () =>
                new(GridModelTables.Encode(parsed.Model.Value)) { Figures = parsed.Counts }
            );
        return parsed;
    }

    // An archive is hashed as it lies on disk, which is quicker than unpacking it.
    private static Recipe RecipeOf(ImmutableArray<CimFile> files, bool skipDangling)
    {
        var parts = files
            .GroupBy(file => file.File.Origin)
            .Select(held =>
                string.Join(
                    '\n',
                    held.Select(file => file.File.Inside).Order(StringComparer.Ordinal).Prepend(Digest.OfFile(held.Key))
                )
            );
        return new(
            Stage.Grid,
            Version,
            new Dictionary<string, string>
            {
                ["cgmes"] = Digest.Of(digest => digest.Texts(parts.Order(StringComparer.Ordinal))),
            },
            new Dictionary<string, string> { [GridKeys.SkipDangling.Name] = skipDangling ? "true" : "false" }
        );
    }
}
