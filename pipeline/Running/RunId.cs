using GridClear.Pipeline.Running.Keying;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Running;

/// <summary>A run's id, which covers all that decides its results. A rerun replaces only an index that it repeats.</summary>
internal static class RunId
{
    /// <remarks>
    /// The recipes hold whatever a solve reads besides settings and stored tables, such as transfer capacities and the
    /// solver's version. Those of one problem suffice, since only the stored tables differ between problems.
    /// </remarks>
    public static string Of(Study study, InputKeys input, ISolver solver)
    {
        var recipes = new Recipes(study.Settings, solver, new InputDigests(study), study.Problems[0]);
        var solves = study
            .Designs.Select(design => recipes.Allocation(design, national: null))
            .Append(recipes.Redispatch(position: "", study.RedispatchRules));
        return RunIndex.IdFrom([
            study.Name,
            Runner.SettingsOf(study).ToJsonString(),
            input.ToString(),
            .. Recipes.Versions.Select(Words.Digits),
            .. solves.Select(recipe => recipe.Key().Hex),
            .. study.IsMarketOnly ? ["market only"] : Array.Empty<string>(),
        ]);
    }
}
