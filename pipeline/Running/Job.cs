using GridClear.Pipeline.Clearing;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Running;

/// <summary>What a solve is for. Two subjects may have one key, and so share an artifact.</summary>
internal sealed record Subject(Stage Stage, DateOnly Day, string Design, PricingRule? Rule = null)
{
    public override string ToString() =>
        $"{Day.Iso()} {Design}"
        + (
            Rule is { } rule ? $" {rule.Word()} prices"
            : Stage == Stage.Redispatch ? " redispatch"
            : ""
        );
}

/// <summary>A stage applied to its inputs: how it is keyed, and how to compute it should that be needed.</summary>
/// <param name="Subject">Nothing for the stages that only store the input.</param>
internal sealed record Job(Recipe Recipe, Subject? Subject, Func<Budget, Result<Contents>> Compute)
{
    public string Label => Subject?.ToString() ?? Recipe.Stage.Word();
}

/// <summary>Gives a job's artifact: by computing it if need be, or only by looking it up.</summary>
internal delegate Task<Result<Artifact>> Fetch(Job job);
