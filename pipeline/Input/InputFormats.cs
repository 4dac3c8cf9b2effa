using GridClear.Pipeline.Input.Plain;
using GridClear.Pipeline.Studies;

namespace GridClear.Pipeline.Input;

internal static class InputFormats
{
    /// <summary>In the order in which they are tried.</summary>
    public static ImmutableArray<IInputFormat> All { get; } = [new PlainFormat()];

    public static IEnumerable<IStudyKey> Keys => All.SelectMany(format => format.Keys).Distinct();

    public static LoadedInput? Read(InputRequest request, Findings findings)
    {
        var (settings, place) = (request.Settings, request.Settings.PlaceOf(Studies.Keys.InputPath));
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
                Keys.Except(format.Keys).Any(key => Settings.Names(key, given.Key))
            )
        )
            findings.Note(setting.Place, $"{name} does not apply to {format.Name}, and is ignored.");
        return format.Read(request, findings.Part()) is { } input ? input with { Keys = format.Keys } : null;
    }
}
