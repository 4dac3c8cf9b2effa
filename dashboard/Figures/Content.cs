namespace GridClear.Dashboard.Figures;

/// <summary>What a card shows: a <see cref="Chart"/>, a <see cref="Listing"/> or a <see cref="Notice"/>.</summary>
internal abstract record Content
{
    public string Caption { get; init; } = "";
}

internal sealed record Notice(string Text, bool IsFailure = false) : Content;

/// <summary>A table, some of whose cells lead on.</summary>
internal sealed record Listing(Table Table) : Content
{
    public ImmutableDictionary<string, Func<int, Address>> Links { get; init; } = [];

    public string IfEmpty { get; init; } = "There is none.";

    public Listing Linking(string column, Func<string, Address> target) =>
        LinkingRows(column, row => target(Table.Texts(column)[row]));

    public Listing LinkingRows(string column, Func<int, Address> target) =>
        this with
        {
            Links = Links.SetItem(column, target),
        };
}

internal enum Mark
{
    Bar,
    Line,
    Area,
    Dot,
    Land,

    /// <summary>Points that are not drawn, but can be hovered and clicked.</summary>
    Handle,
}

/// <summary>Values shown as colours, between two ends.</summary>
internal sealed record Shading(
    IReadOnlyList<double> Values,
    double Low,
    double High,
    ImmutableArray<string> Scale,
    string Title
);

/// <summary>A series. A position is a number, or a text for a category. All texts are plain, whatever they hold.</summary>
internal sealed record Trace(Mark Mark, string Name, string Colour, IReadOnlyList<object> X, IReadOnlyList<double> Y)
{
    public double Width { get; init; } = 2;
    public bool IsDashed { get; init; }
    public bool InLegend { get; init; } = true;
    public double Size { get; init; }
    public IReadOnlyList<double>? Sizes { get; init; }
    public Shading? Shading { get; init; }

    /// <summary>Bars of one slot take the same place in their groups.</summary>
    public string? Slot { get; init; }

    /// <summary>For each point, the lower end of its range.</summary>
    public IReadOnlyList<double>? Floors { get; init; }
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>For each point, its tooltip. Without these, a tooltip gives the name and the value.</summary>
    public IReadOnlyList<string>? Tips { get; init; }
    public Func<int, Address>? Link { get; init; }

    public bool IsBelowZero => Y.All(value => value <= 0) && Y.Any(value => value < 0);

    public static Trace Of<T>(
        Mark mark,
        string name,
        string colour,
        IEnumerable<T> items,
        Func<T, object> x,
        Func<T, double> y
    )
    {
        var all = items.ToList();
        return new(mark, name, colour, [.. all.Select(x)], [.. all.Select(y)]);
    }
}

internal sealed record Axis(string Title)
{
    public (double From, double To)? Range { get; init; }
    public IReadOnlyList<(string At, string Text)>? Ticks { get; init; }
}

/// <summary>A text on a map, lifted by so many pixels from its place.</summary>
internal sealed record Sign(double X, double Y, string Text)
{
    public int Lift { get; init; }
}

internal sealed record Arrow(double FromX, double FromY, double ToX, double ToY, double Width);

internal enum Arrangement
{
    Grouped,
    Stacked,

    /// <summary>Categories from top to bottom, and values across.</summary>
    Rows,
    Map,
}

internal sealed record Chart(Axis X, Axis Y, ImmutableArray<Trace> Traces) : Content
{
    public Chart(string x, string y, IEnumerable<Trace> traces)
        : this(new Axis(x), new Axis(y), [.. traces]) { }

    public Arrangement Arrangement { get; init; }

    /// <summary>Whether one tooltip gives every series at that position.</summary>
    public bool HasJointTip { get; init; }

    public int Decimals { get; init; } = 2;

    public ImmutableArray<Sign> Signs { get; init; } = [];

    public ImmutableArray<Arrow> Arrows { get; init; } = [];

    /// <summary>Names the curves that hide one another, as a split's and national's often do.</summary>
    public string Overlaps()
    {
        var curves = Traces
            .Where(trace => Arrangement != Arrangement.Map && trace is { Mark: Mark.Line, InLegend: true })
            .ToList();
        var slack =
            1e-3 * curves.SelectMany(curve => curve.Y).Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        bool Hides(Trace a, Trace b) =>
            a.X.SequenceEqual(b.X) && a.Y.Zip(b.Y).All(pair => Math.Abs(pair.First - pair.Second) <= slack);
        return string.Join(
            ' ',
            curves
                .GroupBy(curve => curves.FindIndex(first => Hides(first, curve)))
                .Where(same => same.Key >= 0 && same.Count() > 1)
                .Select(same => $"Drawn on top of each other: {Words.Some(same.Select(curve => curve.Name), 8)}.")
        );
    }

    public Chart Stacked() => this with { Arrangement = Arrangement.Stacked, HasJointTip = true, Decimals = 0 };

    public Chart Remarking(string sentence) => this with { Caption = $"{Caption} {sentence}".TrimStart() };

    public Chart Capped(double cap, double share) =>
        Remarking(
            share == 0
                ? $"No price exceeds the cap of {cap.Exact()} EUR/MWh."
                : $"Prices are capped at {cap.Exact()} EUR/MWh, which cuts {(share < 5e-5 ? "under 0.01" : (100 * share).Rounded(2))}% of them."
        );

    public Chart Capped(CappedPrices prices) => Capped(prices.Cap, prices.CappedShare);
}
