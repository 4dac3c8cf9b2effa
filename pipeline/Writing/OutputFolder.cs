using GridClear.Pipeline.Parsing;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Writing;

/// <summary>
/// The one writer of files outside the artifact store. It never touches what the study reads, sets aside what is the
/// user's, and replaces its own earlier output whole.
/// </summary>
internal sealed class OutputFolder
{
    private const string LockFile = ".gridclear.lock";

    private readonly OutputPlan plan;
    private readonly Reads reads;

    private OutputFolder(string location, OutputPlan plan, Reads reads)
    {
        Location = location;
        this.plan = plan;
        this.reads = reads;
    }

    public string Location { get; }

    /// <summary>Makes the folders, and finds out before any solve whether they can be written and spare the input.</summary>
    /// <param name="place">How the user named the folder, such as <c>--out results</c>.</param>
    /// <param name="store">The artifacts that the command writes besides.</param>
    public static Result<OutputFolder> Prepare(
        string place,
        string folder,
        OutputPlan plan,
        Reads reads,
        ArtifactStore? store
    )
    {
        var fault = Refusal(place, () => Clashes.OfOutput(folder, plan, reads))
            ?? (store is null ? null : PrepareStore(store, reads))
            ?? Refusal(place, () => Probe(folder));
        if (fault is not null)
            return fault;
        foreach (var name in plan.Names.Append(Ledger.FileName).Where(name => Path.GetExtension(name) == ".json"))
            StoredFormat.RefuseNewer(Path.Combine(folder, name));
        return new OutputFolder(folder, plan, reads);
    }

    public static Fault? PrepareStore(ArtifactStore store, Reads reads) =>
        Refusal($"--artifacts {store.Root}", () => Clashes.OfStore(store, reads) ?? Probe(store.Root));

    /// <summary>Drafts every file before it replaces any, so that a failure leaves the earlier output whole.</summary>
    /// <param name="run">The id of the run that the files show, if any.</param>
    /// <returns>The names that were written.</returns>
    public ImmutableArray<string> Write(IEnumerable<OutputFile> files, Action<Fault> warn, string run = "")
    {
        var drafts = new OrderedDictionary<string, string>();
        try
        {
            foreach (var file in files)
            {
                if (!plan.Names.Contains(file.Name))
                    throw new InvalidOperationException($"{file.Name} is not in the plan, so it was never checked.");
                drafts.Add(file.Name, WholeFile.Draft(Location, file.Write));
            }
            using var turn = SharedFile.LockForNow(At(LockFile));
            Replace(drafts, run, warn);
            return [.. drafts.Keys];
        }
        finally
        {
            foreach (var draft in drafts.Values)
                File.Delete(draft);
        }
    }

    private static Fault? Refusal(string place, Func<string?> reason)
    {
        try
        {
            return reason() is { } message ? new(place, message) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return new(place, $"nothing can be written here ({failure.Message.TrimEnd('.')}). Choose another folder.");
        }
    }

    private static string? Probe(string folder)
    {
        File.Delete(WholeFile.Draft(folder, _ => { }));
        return null;
    }

    // A link is the user's whatever it leads to, and a pipe, which has no length, must not be opened.
    private static string? HashOf(string path)
    {
        try
        {
            return new FileInfo(path) is { Exists: true, LinkTarget: null } file
                ? file.Length == 0
                    ? Digest.OfBytes([])
                    : Digest.OfFile(path)
                : null;
        }
        catch (UnauthorizedAccessException)
        {
            return null;
        }
    }

    private string At(string name) => Path.Combine(Location, name);

    private void Replace(OrderedDictionary<string, string> drafts, string run, Action<Fault> warn)
    {
        var earlier = Ledger.Read(Location);
        var written = drafts.ToDictionary(
            draft => draft.Key,
            draft => new LedgerEntry(plan.Kind, plan.Part, run, Digest.OfFile(draft.Value))
        );
        // The folder's own listing gives the names, so that no record can point outside it.
        var present = new DirectoryInfo(Location).GetFiles().Select(file => file.Name).ToList();
        var outdated = present.Where(name =>
            earlier.GetValueOrDefault(name) is { } entry
            && entry.Kind == plan.Kind
            && (entry.Part == plan.Part || entry.Run != run)
        );
        var inputAt = SamePlace.AmongFiles(reads.Files);
        var leaving = plan.NamesTakenIn(Location)
            .Union(outdated)
            .Where(name => drafts.ContainsKey(name) || inputAt(At(name)) is null)
            .Order(StringComparer.Ordinal)
            .ToList();
        foreach (var name in leaving)
            MakeWay(name, earlier.GetValueOrDefault(name), written.GetValueOrDefault(name), warn);
        foreach (var (name, draft) in drafts)
            File.Move(draft, At(name), overwrite: true);

        foreach (var name in present.Except(leaving).Where(earlier.ContainsKey))
            written.TryAdd(name, earlier[name]);
        WholeFile.Write(At(Ledger.FileName), Ledger.ToFile(written).Write);
    }

    private void MakeWay(string name, LedgerEntry? recorded, LedgerEntry? coming, Action<Fault> warn)
    {
        var path = At(name);
        if (!Path.Exists(path))
            return;
        var hash = HashOf(path);
        if (coming is not null && hash == coming.Sha256)
            return;
        var reason =
            recorded is null ? "gridclear has no record of writing this"
            : hash != recorded.Sha256 ? "this was changed after gridclear wrote it"
            : recorded.Kind != plan.Kind ? "another command wrote this"
            : null;
        if (reason is not null)
            warn(new(path, $"{reason}, so it is moved aside as {Path.GetFileName(WholeFile.SetAside(path))}."));
        else if (coming is null)
            File.Delete(path);
    }
}
