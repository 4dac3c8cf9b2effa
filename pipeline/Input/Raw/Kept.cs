using GridClear.Shared.Store;

namespace GridClear.Pipeline.Input.Raw;

/// <summary>Keeps what was slow to read among the artifacts. The store is only a help here: reading goes on without it.</summary>
internal static class Kept
{
    public static T? Find<T>(InputContext context, Recipe recipe, Func<Artifact, T> decode)
        where T : class
    {
        try
        {
            return context.Store.OpenIntact(recipe.Stage, recipe.Key()) is { } artifact ? decode(artifact) : null;
        }
        catch (Exception failure) when (failure is DamagedArtifactException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public static void Store(InputContext context, Recipe recipe, Func<Contents> encode)
    {
        try
        {
            if (context.MayWrite)
                context.Store.Write(recipe, encode());
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            context.Say($"Nothing can be kept in {context.Store.Root} ({failure.Message.TrimEnd('.')}).");
        }
    }
}
