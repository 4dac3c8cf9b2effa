using GridClear.Dashboard.Hosting;

namespace GridClear.Dashboard.Navigation;

internal sealed record Link(string Text, Address Target);

/// <summary>A drop-down list, each of whose options is an address.</summary>
internal sealed record Picker(string Key, string Label, ImmutableArray<Link> Options, int Chosen);

/// <summary>Reads a selection from an address, and notes the pickers that change it and what was wrong with it.</summary>
internal sealed class Choices(Address address, Catalog catalog)
{
    public Catalog Catalog => catalog;

    public Shelf Shelf { get; } = catalog.Refresh();

    /// <summary>The address that links start from. It names the run, so that a link keeps its meaning when a newer run arrives.</summary>
    public Address Here { get; private set; } = address;

    public List<Picker> Pickers { get; } = [];

    public List<string> Warnings { get; } = [];

    public static string Label(RunIndex run) =>
        $"{run.Name} · {Words.Count(run.Days.Length, "day")}{(run.IsMarketOnly ? " · no redispatch" : "")} · {Short(run.Id)}";

    public static string Short(string id) => id[..Math.Min(6, id.Length)];

    public void Pin(string key, string value) => Here = Here.With(key, value);

    /// <summary>The option that the address names, or else the default.</summary>
    /// <param name="from">The address that a change starts from, without whatever the change makes meaningless.</param>
    public T Pick<T>(
        string key,
        string label,
        IReadOnlyList<T> options,
        Func<T, string> value,
        Func<T, string>? text = null,
        string? byDefault = null,
        Address? from = null
    )
    {
        var values = options.Select(value).ToList();
        var (asked, fallback) = (Here[key], Math.Max(0, values.IndexOf(byDefault ?? values[0])));
        var chosen = asked is null ? fallback : values.IndexOf(asked);
        if (asked is not null && chosen < 0)
        {
            string[] named = [.. values.Select((name, i) => name.Length > 0 ? name : (text ?? value)(options[i]))];
            Reject(key, asked, $"The choices are {Words.Some(named, 8)}. Showing {named[fallback]}.");
            chosen = fallback;
        }
        Pickers.Add(
            new(
                key,
                label,
                [
                    .. options.Select(
                        (option, i) => new Link((text ?? value)(option), (from ?? Here).With(key, values[i]))
                    ),
                ],
                chosen
            )
        );
        return options[chosen];
    }

    public T Pick<T>(string key, string label, Func<T, string> text)
        where T : struct, Enum => Pick(key, label, Enum.GetValues<T>(), member => member.Word(), text);

    /// <summary>The position of the item that the address names, if it names one.</summary>
    public int? Find(string key, IEnumerable<string> ids)
    {
        if (Here[key] is not { } asked)
            return null;
        if (ids.Positions().TryGetValue(asked, out var position))
            return position;
        Reject(key, asked, "It is ignored.");
        return null;
    }

    public void Reject(string key, string asked, string instead)
    {
        Warnings.Add($"The address asks for {key} {asked.Quoted()}, which is not here. {instead}");
        Here = Here.Without(key);
    }
}
