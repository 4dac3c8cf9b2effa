namespace GridClear.Dashboard.Views;

internal sealed record Tile(string Label, string Value, string Detail = "");

/// <summary>Position 0 is all periods together; the periods follow.</summary>
internal sealed record PeriodSlider(int Position, int Last, Func<int, Link> At);

/// <summary>A figure or table, whose numbers are read only when it is shown.</summary>
internal sealed record Card(string Id, string Title, Func<Content> Load, string Note = "")
{
    public bool IsWide { get; init; }

    /// <summary>Whether it is drawn even though the address has moved on, so that a drag shows its way.</summary>
    public bool FollowsSlider { get; init; }

    /// <summary>Whether a click opens it, so that it has to come into view.</summary>
    public bool IsDetail { get; init; }

    public Card Wide() => this with { IsWide = true };

    /// <summary>For a card that cannot be narrowed to one area, and has to say so.</summary>
    public Card OfAllAreas(Region region) =>
        region.IsWhole ? this : this with { Title = $"{Title} (all areas together)" };

    public static string Explain(Exception failure) =>
        failure is DamagedArtifactException ? failure.Message
        : failure is IOException or UnauthorizedAccessException
            ? $"{failure.Message} Check that the artifacts can be read."
        : Product.Defect("", failure).Message;

    /// <summary>A damaged artifact spoils only the cards that need it.</summary>
    public Content Read()
    {
        try
        {
            return Load();
        }
        catch (Exception failure)
        {
            return new Notice(Explain(failure), IsFailure: true);
        }
    }
}

/// <summary>All that a page shows.</summary>
internal sealed record View(string Title, string Lead)
{
    public bool IsAnswer { get; init; }
    public string Command { get; init; } = "";
    public Link? WayOut { get; init; }
    public Address Here { get; init; } = Address.Parse("/");
    public ImmutableArray<Link> Trail { get; init; } = [];
    public ImmutableArray<Picker> Pickers { get; init; } = [];
    public ImmutableArray<string> Warnings { get; init; } = [];
    public ImmutableArray<Tile> Tiles { get; init; } = [];
    public PeriodSlider? Slider { get; init; }
    public ImmutableArray<Card> Cards { get; init; } = [];

    public View In(Region region) => region.IsWhole ? this : this with { Title = $"{Title} · {region.Area}" };
}
