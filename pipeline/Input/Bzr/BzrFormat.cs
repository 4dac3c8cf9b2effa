using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Input.Raw;
using GridClear.Pipeline.Input.Zoning;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>The files of the Bidding Zone Review: a CGMES grid, workbooks and a plant register.</summary>
internal sealed class BzrFormat : IInputFormat
{
    public string Name => "CGMES with workbooks";

    public ImmutableArray<IStudyKey> Keys { get; } =
    [
        .. new[]
        {
            typeof(FileKeys),
            typeof(GridKeys),
            typeof(GeneratorKeys),
            typeof(CostKeys),
            typeof(ZoneKeys),
        }.SelectMany(Configuration.Keys.DeclaredIn),
    ];

    public bool Recognises(InputRequest request)
    {
        if (!Path.Exists(request.Path))
            return false;
        var findings = new Findings();
        using var files = new RawFiles(request.Context.Store.Root, findings);
        files.Add(request.Path);
        return findings.HasFaults
            || FileKeys.All.Any(request.Settings.Has)
            || files.All.Any(file => file.Kind is FileKind.Cim or FileKind.Workbook);
    }

    public LoadedInput? Read(InputRequest request, Findings findings)
    {
        using var survey = new Survey([request.Path], request.Settings, request.Context.Store.Root, findings);
        // What could not be opened would be blamed again as missing.
        if (findings.HasFaults)
            return null;
        foreach (
            var file in survey.Unused.Where(file =>
                file.Inside.Length == 0 && !file.Name.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
            )
        )
            Disk.Dismiss(file.Origin);
        if (survey.Unrecognised.ToList() is [_, ..] ignored)
            findings.Note(
                request.Path,
                $"not recognised, and ignored: {Words.Some(ignored.Select(file => file.Name))}."
            );
        return RawStudy
            .Of(
                survey,
                ParsedGrid.Of([.. survey.Grid], request.Settings.Get(GridKeys.SkipDangling), request.Context),
                request,
                findings
            )
            .Complete(request, findings);
    }
}
