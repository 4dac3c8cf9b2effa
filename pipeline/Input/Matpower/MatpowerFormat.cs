using GridClear.Pipeline.Input.Converting;
using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Input.Matpower;

/// <summary>A MATPOWER case file.</summary>
internal sealed class MatpowerFormat : IInputFormat
{
    public const long MostBytes = 128L << 20;

    public string Name => "a MATPOWER case";

    public ImmutableArray<IStudyKey> Keys => [MatpowerKeys.Commitment, CostCurve.Pieces];

    public bool Recognises(InputRequest request) => !InputFiles.At(request.Path, ".m").IsEmpty;

    public LoadedInput? Read(InputRequest request, Findings findings)
    {
        if (InputFiles.Only(InputFiles.At(request.Path, ".m"), request.Path, findings) is not { } path)
            return null;
        var (source, settings) = (Path.GetFileName(path), request.Settings);
        var fields = findings.Take(
            TextFile
                .ReadBytes(path, MostBytes)
                .Bind(bytes => TextFile.Decode(source, bytes, settings.Conventions.Encoding, findings))
                .Bind(text => MatlabFile.Parse(source, text))
        );
        if (fields is null || MatpowerCase.Of(source, fields, findings) is not { } mpc)
            return null;
        var omissions = new Omissions(source, findings);
        var tables = new MatpowerTables(mpc, source, omissions, findings).Of(settings);
        var series = SeriesFiles.Named(settings, findings) with
        {
            DefaultPeakMw = tables.Nodes?.Table.Numbers("load_share").Sum() ?? double.NaN,
        };
        return Completion.Of(tables, series, omissions.ToQuality(Stage.Grid), request, findings);
    }
}
