using static GridClear.Pipeline.Input.Cgmes.CimLimits;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>Lines, transformers and other branches, with their permanent limits. A star point is added to the buses.</summary>
internal sealed class CimBranches(CimModel model, Wiring wiring, CimLimits limits, List<Bus> buses)
{
    /// <summary>Branches that lack a terminal or a winding.</summary>
    public List<CimObject> Incomplete { get; } = [];

    public ImmutableArray<Branch> All()
    {
        var ends = model.Referring("PowerTransformer", "PowerTransformerEnd");
        return
        [
            .. model.All(CimClasses.Line).Select(line => Between(line, BranchKind.Line)),
            .. model
                .All(CimClasses.Transformer)
                .SelectMany(transformer =>
                    Windings(transformer, [.. ends[transformer].OrderBy(end => model.Number(end, "endNumber"))])
                ),
            .. model.All(CimClasses.OtherBranches).Select(branch => Between(branch, BranchKind.Other)),
            .. wiring.Couplers.Select(coupler =>
                Between(coupler, BranchKind.Switch) with
                {
                    Kv = 1,
                    XOhm = 0,
                    CurrentA = double.NaN,
                    RatingMw = double.NaN,
                }
            ),
        ];
    }

    private double KvAt(CimObject? terminal) => wiring.BusNear(terminal) is { } bus ? buses[bus].Kv : double.NaN;

    private double NominalKv(CimObject owner) => model.Number(model.Follow(owner, "BaseVoltage"), "nominalVoltage");

    private Branch Between(CimObject item, BranchKind kind)
    {
        var terminals = wiring.TerminalsOf(item);
        if (terminals.Length != 2)
            Incomplete.Add(item);
        var (first, second) = terminals is [var a, var b] ? (a, b) : (null, null);
        return new(
            item.Id,
            item.Name,
            kind,
            wiring.BusOf(item, first),
            wiring.BusOf(item, second),
            FirstPositive(NominalKv(item), KvAt(first), KvAt(second)),
            model.Number(item, "x")
        )
        {
            Bch = model.Number(item, "bch"),
            LengthKm = model.Number(item, "length"),
            CurrentA = limits.Amperes(item, first, second),
            RatingMw = limits.Mw(item, first, second),
        };
    }

    // A winding, from its bus to a star point that is yet to be named.
    private Branch Leg(CimObject transformer, CimObject end)
    {
        var terminal = model.Follow(end, "Terminal");
        var kv = FirstPositive(model.Number(end, "ratedU"), NominalKv(end), KvAt(terminal));
        var limit = Least([limits.Mw(terminal, transformer), LineLimits.ThermalMw(kv, limits.Amperes(terminal))]);
        return new(
            end.Id,
            transformer.Name,
            BranchKind.Transformer,
            wiring.BusOf(transformer, terminal),
            GridModel.Nowhere,
            kv,
            model.Number(end, "x")
        )
        {
            RatingMw = FirstPositive(model.Number(end, "ratedS"), limit),
        };
    }

    private IEnumerable<Branch> Windings(CimObject transformer, CimObject[] ends)
    {
        Branch[] legs = [.. ends.Select(end => Leg(transformer, end))];
        if (legs.Length < 2 || ends.Any(end => end["Terminal"] is null))
        {
            Incomplete.Add(transformer);
            return [];
        }
        if (legs is [var high, var low])
        {
            // Exporters put the reactance on one winding or share it, each part at that winding's voltage.
            double[] parts =
            [
                .. legs.Where(leg => !double.IsNaN(leg.XOhm))
                    .Select(leg => leg.XOhm == 0 ? 0 : leg.XOhm * (high.Kv / leg.Kv) * (high.Kv / leg.Kv)),
            ];
            return
            [
                high with
                {
                    Id = transformer.Id,
                    To = low.From,
                    XOhm = parts.Length > 0 ? parts.Sum() : double.NaN,
                    RatingMw = Least([high.RatingMw, low.RatingMw]),
                },
            ];
        }
        if (legs.Where(leg => leg.From != GridModel.Nowhere).ToList() is not [var live, _, ..])
            return legs;
        buses.Add(
            buses[live.From] with
            {
                Id = transformer.Id,
                Name = $"{transformer.Name} star point",
                Level = "",
                Kv = double.NaN,
                StandsApart = false,
            }
        );
        var star = buses.Count - 1;
        return legs.Select(leg => leg with { To = star });
    }
}
