using System.Text.RegularExpressions;
using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>An entry of a plant register.</summary>
/// <param name="Name">With its block and its town.</param>
/// <param name="Fuel">Of a thermal plant, if the register names one.</param>
internal sealed record Plant(string Id, string Name, UnitKind Kind, string Fuel, double Mw);

internal sealed record PlantMatch(Plant Plant, bool ById);

/// <summary>Matches units to a register: by identifier, else by name and capacity. A match that leaves the fuel in doubt is none.</summary>
internal sealed partial class RegisterIndex(ImmutableArray<Plant> plants, double tolerance)
{
    // Words that many plants share, and so tell none from another.
    private static readonly HashSet<string> Common =
    [
        .. """
            kraftwerk heizkraftwerk kernkraftwerk wasserkraftwerk dampfkraftwerk industriekraftwerk gemeinschaftskraftwerk block
            bhkw anlage werk turbine gasturbine dampfturbine maschine generator modul motor einheit windpark solarpark wind solar
            park nord sued west mitte stadt gmbh unit plant power thermal hydro
            """.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries),
    ];

    private readonly ILookup<string, Plant> byId = plants.ToLookup(plant => plant.Id.Trim().ToUpperInvariant());
    private readonly ILookup<string, Plant> byNumber = plants
        .Where(plant => plant.Id.StartsWith("BNA", StringComparison.Ordinal))
        .ToLookup(plant => plant.Id[..Math.Min(7, plant.Id.Length)]);
    private readonly ILookup<string, Plant> byWord = plants
        .SelectMany(plant => WordsOf(plant.Name).Where(IsTelling), (plant, word) => (word, plant))
        .ToLookup(entry => entry.word, entry => entry.plant);

    /// <param name="mayBe">The kinds that the unit's class allows. An identifier is believed whatever they are.</param>
    public PlantMatch? Match(GridUnit unit, Func<UnitKind, bool> mayBe)
    {
        foreach (
            var id in Identifier()
                .Matches($"{unit.Name} {unit.Description}")
                .Select(match => $"{match.Groups["register"]}{match.Groups["number"]}".ToUpperInvariant())
        )
            // The blocks of a plant share a BNA number, each with a letter that the other side may leave off.
            if (
                Agreed(
                    byId.Contains(id) ? byId[id]
                        : id.Length <= 8 ? byNumber[id[..7]]
                        : [],
                    unit
                ) is
                { } listed
            )
                return new(listed, ById: true);
        var words = WordsOf(unit.Name).Union(WordsOf(unit.Description)).ToList();
        var closest = words
            .Where(IsTelling)
            .SelectMany(word => byWord[word])
            .Distinct()
            .Where(plant => mayBe(plant.Kind) && Math.Abs(plant.Mw - unit.MaxMw) <= tolerance * unit.MaxMw)
            .GroupBy(plant =>
                WordsOf(plant.Name)
                    .Intersect(words)
                    .Sum(word =>
                        IsTelling(word) ? 10
                        : Common.Contains(word) ? 0
                        : 1
                    )
            )
            .MaxBy(tier => tier.Key);
        return Agreed(closest?.AsEnumerable() ?? [], unit) is { } named ? new(named, ById: false) : null;
    }

    private static Plant? Agreed(IEnumerable<Plant> candidates, GridUnit unit) =>
        candidates.DistinctBy(plant => (plant.Kind, plant.Fuel)).Count() == 1
            ? candidates
                .OrderBy(plant => Math.Abs(plant.Mw - unit.MaxMw))
                .ThenBy(plant => plant.Id + plant.Name, StringComparer.Ordinal)
                .First()
            : null;

    private static IEnumerable<string> WordsOf(string name) =>
        Word().Matches(name).Select(word => word.Value.Folded()).Distinct();

    private static bool IsTelling(string word) => word.Length >= 4 && char.IsLetter(word[0]) && !Common.Contains(word);

    [GeneratedRegex(
        @"(?<register>BNA)[ _-]?(?<number>[0-9]{4}(?![0-9])([a-z](?![a-z]))?)|(?<register>SEE)[ _-]?(?<number>[0-9]{12})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Identifier();

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();
}
