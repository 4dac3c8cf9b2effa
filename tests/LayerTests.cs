using ArchUnitNET.Loader;
using GridClear.Pipeline.Studies;

namespace GridClear.Tests;

/// <summary>Folders import one way. A folder is a namespace, and what it imports is read from the compiled code.</summary>
public sealed class LayerTests
{
    private static readonly ImmutableArray<(string From, string To, string Example)> Imports =
    [
        .. from type in new ArchLoader().LoadAssemblies(typeof(Study).Assembly, typeof(Unit).Assembly).Build().Types
        from dependency in type.Dependencies
        // The library takes all type parameters of one name for one type.
        where !dependency.Target.IsGenericParameter
        let source = FolderOf(type.Namespace.FullName)
        let target = FolderOf(dependency.Target.Namespace?.FullName ?? "")
        where source.Length > 0 && target.Length > 0 && source != target
        select (source, target, $"{type.Name} uses {dependency.Target.Name}"),
    ];

    private static readonly string[] Solving = ["Clearing", "Allocating", "Redispatching", "Pricing"];

    [Theory]
    [InlineData("Shared")]
    [InlineData("Pipeline")]
    [InlineData("Pipeline.Input")]
    [InlineData("Pipeline.Clearing")]
    public void The_folders_within_a_folder_form_no_circle(string parent)
    {
        // A folder's own files count as one more folder within it.
        string Child(string folder) => string.Join('.', folder.Split('.').Take(parent.Split('.').Length + 1));
        var within = Imports
            .Where(import => IsIn(import.From, parent) && IsIn(import.To, parent))
            .Select(import => (From: Child(import.From), To: Child(import.To), import.Example))
            .Where(import => import.From != import.To)
            .DistinctBy(import => (import.From, import.To))
            .ToList();
        Assert.NotEmpty(within);

        // An import is on no circle if it leads to a folder that imports nothing, or comes from one that nothing imports.
        int removed;
        do
        {
            var importing = within.Select(import => import.From).ToHashSet();
            var imported = within.Select(import => import.To).ToHashSet();
            removed = within.RemoveAll(import => !importing.Contains(import.To) || !imported.Contains(import.From));
        } while (removed > 0);
        Assert.True(within.Count == 0, string.Join('\n', within));
    }

    [Theory]
    [InlineData("Pipeline.Parsing")]
    [InlineData("Pipeline.Configuration")]
    [InlineData("Pipeline.Input")]
    [InlineData("Pipeline.Studies")]
    [InlineData("Pipeline.Verifying")]
    public void Reading_and_verifying_use_nothing_that_solves_a_market(string folder)
    {
        var imports = Imports.Where(import => IsIn(import.From, folder)).ToList();
        Assert.NotEmpty(imports);
        Assert.DoesNotContain(imports, import => Solving.Any(stage => IsIn(import.To, $"Pipeline.{stage}")));
    }

    private static bool IsIn(string folder, string parent) =>
        $"{folder}.".StartsWith($"{parent}.", StringComparison.Ordinal);

    // Empty for other libraries, and for the few files at the top of a project.
    private static string FolderOf(string space) =>
        space.Split('.') is ["GridClear", "Shared" or "Pipeline", _, ..] ? space["GridClear.".Length..] : "";
}
