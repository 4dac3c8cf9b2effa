using System.Security.Cryptography;
using GridClear.Pipeline.Input.OpenData;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>The files from which a year is built: published ones, and perhaps the user's own.</summary>
/// <param name="Folder">The folder of the user's own exports; nothing, if the published ones serve.</param>
/// <param name="OwnFuelPrices">Nothing, if the user has no table of them.</param>
internal sealed record YearSources(int Year, string? Folder, ImmutableArray<string> OwnExports, string? OwnFuelPrices)
{
    public ImmutableArray<RemoteFile> PublishedExports => Folder is null ? PublishedYears.ExportsOf(Year) : [];

    public bool TakesPublishedFuelPrices => OwnFuelPrices is null && EuropeFiles.HasFuelPricesOf(Year);

    public ImmutableArray<RemoteFile> Published =>
        [
            .. EuropeFiles.GridAndPlants,
            .. PublishedExports,
            .. TakesPublishedFuelPrices ? [EuropeFiles.FuelPrices] : Array.Empty<RemoteFile>(),
        ];

    public static YearSources? Of(InputRequest request, Findings findings)
    {
        var settings = request.Settings;
        var year = settings.Get(EuropeKeys.Year);
        var folder =
            settings.Has(EuropeKeys.Series) ? settings.Get(EuropeKeys.Series)
            : PublishedYears.ExportsOf(year).IsEmpty ? request.Path
            : null;
        var folderKey = settings.Has(EuropeKeys.Series) ? EuropeKeys.Series : Keys.InputPath;
        if (folder is not null && !Directory.Exists(folder))
            findings.Fault(
                settings.PlaceOf(folderKey),
                $"there is no folder {folder}. Set {folderKey.Name} to the folder of your downloads."
            );
        var named = settings.Has(EuropeKeys.FuelPrices) ? settings.Get(EuropeKeys.FuelPrices) : null;
        if (named is not null && !File.Exists(named))
            findings.Fault(
                settings.PlaceOf(EuropeKeys.FuelPrices),
                $"there is no file {named}. Correct {EuropeKeys.FuelPrices.Name}."
            );
        if (findings.HasFaults)
            return null;
        List<string> files = folder is null ? [] : [.. TableSet.FilesIn(folder)];
        var fuelPrices = named
            ?? files.Find(file => Path.GetFileNameWithoutExtension(file).Bare() == FuelQuotes.Schema.Name.Bare());
        return new(year, folder, [.. files.Where(file => file != fuelPrices)], fuelPrices);
    }

    /// <summary>Of the content of every file. An export's name counts too, since it may tell the area.</summary>
    public string ContentDigest() =>
        Digest.Of(digest =>
            digest
                .Texts(Published.Select(file => file.Sha256))
                .Texts(OwnExports.SelectMany(path => new[] { Path.GetFileName(path), HashOf(path) }))
                .Texts(OwnFuelPrices is null ? "" : HashOf(OwnFuelPrices))
        );

    // A file that cannot be read gets its fault when the year is built.
    private static string HashOf(string path)
    {
        try
        {
            using var stream = Disk.Open(path);
            return Convert.ToHexStringLower(SHA256.HashData(stream));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
