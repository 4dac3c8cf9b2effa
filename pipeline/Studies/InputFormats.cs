using GridClear.Pipeline.Input;
using GridClear.Pipeline.Input.Bzr;
using GridClear.Pipeline.Input.Europe;
using GridClear.Pipeline.Input.Matpower;
using GridClear.Pipeline.Input.OpenData;
using GridClear.Pipeline.Input.Plain;
using GridClear.Pipeline.Input.Pypsa;
using GridClear.Pipeline.Input.Series;

namespace GridClear.Pipeline.Studies;

internal static class InputFormats
{
    /// <summary>In the order in which they are tried.</summary>
    public static ImmutableArray<IInputFormat> All { get; } =
    [
        new EuropeFormat(),
        new OpenGermanyFormat(),
        new PypsaFormat(),
        new PlainFormat(),
        new MatpowerFormat(),
        new BzrFormat(),
    ];

    public static IEnumerable<IStudyKey> Keys =>
        SeriesKeys.All.Concat(All.SelectMany(format => format.Keys)).Distinct();

    public static LoadedInput? Read(InputRequest request, Findings findings)
    {
        var (settings, place) = (request.Settings, request.Settings.PlaceOf(Configuration.Keys.InputPath));
        if (All.FirstOrDefault(candidate => candidate.Recognises(request)) is not { } format)
        {
            if (Path.Exists(request.Path))
                findings.Fault(
                    request.Path,
                    $"this holds no input of a known format ({string.Join("; ", All.Select(known => known.Name))}). gridclear inspect says what its files are."
                );
            else
                findings.Fault(place, $"there is no file or folder {request.Path}. Correct input.path.");
            return null;
        }
        foreach (
            var (name, setting) in settings.Given.Where(given =>
                Keys.Except([.. format.Keys, .. SeriesKeys.All]).Any(key => Settings.Names(key, given.Key))
            )
        )
            findings.Note(setting.Place, $"{name} does not apply to {format.Name}, and is ignored.");
        var input = format.Read(request, findings.Part());
        return input is null ? null : input with { Keys = [.. format.Keys.Union(input.Keys)] };
    }
}
