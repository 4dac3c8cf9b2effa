using GridClear.Pipeline.Clearing.Plain;
using GridClear.Pipeline.Running;
using GridClear.Pipeline.Studies;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Output;

/// <summary>The plain model of each problem and design, as LP files.</summary>
internal static class ModelFiles
{
    // Even at three bytes a letter, a file's name stays below 255 bytes.
    private const int LongestName = 60;

    public static OutputPlan Plan(Study study) =>
        new(
            "models",
            [.. study.Problems.SelectMany(first => Named(study).Select(model => FileName(first, model.Name)))]
        );

    /// <summary>A split whose base case failed has no file.</summary>
    /// <param name="baseCases">Nodal with its convex hull prices, if a split is flow-based.</param>
    public static IEnumerable<OutputFile> Of(Study study, StoredRun? baseCases, CancellationToken cancellation)
    {
        var models = Named(study);
        foreach (var first in study.Problems)
        {
            var markets = new Markets(study, first);
            foreach (var (design, name) in models)
            {
                cancellation.ThrowIfCancellationRequested();
                var baseCase = study.IsFlowBased(design) ? BaseCaseIn(baseCases, first) : null;
                if (study.IsFlowBased(design) && baseCase is null)
                    continue;
                var problem = markets.Of(design, baseCase);
                yield return OutputFile.OfText(FileName(first, name), writer => LpFile.Write(writer, problem));
            }
        }
    }

    private static string FileName(DateOnly problem, string model) => $"{problem.Iso()}-{model}.lp";

    private static List<(Design Design, string Name)> Named(Study study)
    {
        var national = Design.National(study.System.Grid);
        var designs = study
            .Designs.Select(design => design.Kind == DesignKind.Euphemia ? national : design)
            .DistinctBy(design => design.Name)
            .ToList();
        var names = SafeNames(designs.Select(design => design.Name));
        return [.. designs.Select(design => (design, names[design.Name]))];
    }

    private static Artifact? BaseCaseIn(StoredRun? run, DateOnly problem)
    {
        if (run is null || !run.Days.Contains(problem))
            return null;
        var entry = run.Entry(problem, "nodal");
        return Markets.BaseCase(run.Market(entry), run.Pricing(entry, PricingRule.Ch));
    }

    // A split may be called anything, and some file systems do not tell capitals from small letters.
    private static Dictionary<string, string> SafeNames(IEnumerable<string> designs)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var names = new Dictionary<string, string>();
        foreach (var design in designs)
        {
            var stem = string.Concat(
                design.Take(LongestName).Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_')
            );
            var name = stem;
            for (var number = 2; !taken.Add(name); number++)
                name = $"{stem}-{number.Digits()}";
            names[design] = name;
        }
        return names;
    }
}
