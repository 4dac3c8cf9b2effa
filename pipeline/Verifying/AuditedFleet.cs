namespace GridClear.Pipeline.Verifying;

/// <summary>The units and storages of one problem.</summary>
internal sealed class AuditedFleet
{
    public AuditedFleet(MarketData day)
    {
        Day = day;
        Units = [.. Indices(day.Units.Length).Select(s => new AuditedUnit(day, s))];
        Storages = [.. Indices(day.Storages.Length).Select(k => new AuditedStorage(day, k))];
        FirstAlike =
        [
            .. Indices(Storages.Length)
                .Select(k => Indices(k).FirstOrDefault(other => Storages[k].IsAlikeButForScale(Storages[other]), k)),
        ];
    }

    public MarketData Day { get; }

    public ImmutableArray<AuditedUnit> Units { get; }

    public ImmutableArray<AuditedStorage> Storages { get; }

    /// <summary>For each storage, the first that is alike but for scale, which may be itself.</summary>
    public ImmutableArray<int> FirstAlike { get; }

    /// <summary>A storage's size as a multiple of that of one that is alike.</summary>
    public double Scale(int storage, int alike) => storage == alike ? 1 : Storages[storage].Size / Storages[alike].Size;
}
