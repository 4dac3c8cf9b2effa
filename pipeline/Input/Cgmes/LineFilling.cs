using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>A line of JAO's Static Grid Model.</summary>
internal sealed record JaoLine(string Name, double Kv, double CurrentA, double XOhm, double LengthKm);

/// <summary>Fills a line's missing length, reactance and current: from JAO by name, else from the mean of its voltage.</summary>
internal static class LineFilling
{
    // Exporters write 99999 A for "no limit", which would swamp a mean.
    private const double Placeholder = 99_999;

    private sealed record Quantity(
        string Name,
        Func<Branch, double> Of,
        Func<JaoLine, double> InJao,
        Func<Branch, double, Branch> Set
    );

    private static readonly Quantity Current = new(
        "current",
        line => line.CurrentA,
        line => line.CurrentA,
        (line, value) => line with { CurrentA = value }
    );

    private static readonly Quantity[] Quantities =
    [
        new("length", line => line.LengthKm, line => line.LengthKm, (line, value) => line with { LengthKm = value }),
        new("reactance", line => line.XOhm, line => line.XOhm, (line, value) => line with { XOhm = value }),
        Current,
    ];

    public static ImmutableArray<Branch> Fill(ImmutableArray<Branch> branches, IEnumerable<JaoLine> jao)
    {
        var named = jao.ToLookup(line => line.Name.Folded());
        var means = Quantities.ToDictionary(
            quantity => quantity,
            quantity =>
                branches
                    .Where(line => line.Kind == BranchKind.Line && quantity.Of(line) is > 0 and < Placeholder)
                    .GroupBy(line => line.Kv)
                    .ToDictionary(level => level.Key, level => level.Average(quantity.Of))
        );
        Branch Filled(Branch line, Quantity quantity)
        {
            if (
                line.Kind != BranchKind.Line
                || !double.IsNaN(quantity.Of(line))
                || (quantity == Current && line.RatingMw > 0)
            )
                return line;
            // One name may stand for lines of two voltages. 380 and 400 kV are one level.
            var stated = named[line.Name.Folded()]
                .Where(match => !(Math.Abs(match.Kv - line.Kv) > 0.15 * line.Kv))
                .Select(quantity.InJao)
                .Where(value => value > 0)
                .Distinct()
                .ToList();
            var (value, source) = stated is [var only]
                ? (only, "JAO")
                : (means[quantity].GetValueOrDefault(line.Kv, double.NaN), "the mean");
            return double.IsNaN(value)
                ? line
                : quantity.Set(line, value) with
                {
                    Filled = $"{line.Filled}; {quantity.Name} from {source}".TrimStart(';', ' '),
                };
        }
        return [.. branches.Select(branch => Quantities.Aggregate(branch, Filled))];
    }
}
