using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>What closed switches join. Numbers that the files lack are NaN, here and below.</summary>
/// <param name="Level">Its voltage level. A boundary point or a transformer's star point has none.</param>
internal sealed record Bus(
    string Id,
    string Name,
    string Level,
    string LevelName,
    string Substation,
    string SubstationName,
    double Kv,
    double Lon,
    double Lat
)
{
    /// <summary>Whether merging it into its voltage level would close an open branch.</summary>
    public bool StandsApart { get; init; }
}

internal enum BranchKind
{
    Line,
    Transformer,
    Other,
    Switch,
}

/// <summary>A branch between two buses, or with an end at <see cref="GridModel.Nowhere"/>.</summary>
/// <param name="Kv">The voltage to which the reactance and the current refer.</param>
internal sealed record Branch(string Id, string Name, BranchKind Kind, int From, int To, double Kv, double XOhm)
{
    public double Bch { get; init; } = double.NaN;
    public double LengthKm { get; init; } = double.NaN;
    public double CurrentA { get; init; } = double.NaN;

    /// <summary>A limit on apparent or active power.</summary>
    public double RatingMw { get; init; } = double.NaN;

    /// <summary>Which values were filled in, and from where.</summary>
    public string Filled { get; init; } = "";

    /// <summary>On 100 MVA. What is too small to compute with is zero, which joins the two nodes.</summary>
    public double XPu => XOhm * 100 / (Kv * Kv) is var x && Math.Abs(x) < 1e-9 ? 0 : x;
}

/// <summary>An HVDC link between the buses of two converters, or from one to a DC hub.</summary>
internal sealed record GridLink(string Id, string Name, int From, int To, double LimitMw);

/// <summary>A unit, or its share at one bus. Shares have the identifier of their unit.</summary>
/// <param name="Detail">What the grid says beyond the class, such as a fuel, <c>offshore</c> or <c>pumped</c>.</param>
internal sealed record GridUnit(
    string Id,
    string Name,
    string Description,
    string Class,
    string Detail,
    int Bus,
    double MaxMw
)
{
    public const char ShareMark = '@';

    /// <summary>The node of a share, where a unit stands at several.</summary>
    public string ShareAt { get; init; } = "";

    public string IdInTables => ShareAt.Length > 0 ? $"{Id}{ShareMark}{ShareAt}" : Id;

    public string Label => Name.Length > 0 ? Name : Id;

    /// <summary>The class of generating unit that it is like, whether a machine or an inverter connects it.</summary>
    public string Family =>
        (Class, Detail) switch
        {
            (CimClasses.InverterWind, _) or (CimClasses.Source, "offshore" or "onshore" or "wind") => CimClasses.Wind,
            (CimClasses.Photovoltaic, _) or (CimClasses.Source, "solar") => CimClasses.Solar,
            (CimClasses.Source, "biomass") => CimClasses.Thermal,
            _ => Class,
        };
}

internal sealed record GridLoad(string Name, int Bus, double Mw);

/// <summary>A CGMES grid with its references resolved, before any choice of a study's.</summary>
/// <param name="LeftOut">Rows of <see cref="QualityTables.Summary"/>, for equipment that has no place in the model.</param>
internal sealed record GridModel(
    ImmutableArray<Bus> Buses,
    ImmutableArray<Branch> Branches,
    ImmutableArray<GridLink> Links,
    ImmutableArray<GridUnit> Units,
    ImmutableArray<GridLoad> Loads,
    Table LeftOut
)
{
    /// <summary>The bus of what is out of service or disconnected.</summary>
    public const int Nowhere = -1;

    /// <summary>The ends of all branches and links.</summary>
    public IEnumerable<(int From, int To)> Edges() =>
        Branches.Select(branch => (branch.From, branch.To)).Concat(Links.Select(link => (link.From, link.To)));
}
