namespace GridClear.Pipeline.Input.Matpower;

internal enum CaseCommitment
{
    Market,
    AsGiven,
}

internal static class MatpowerKeys
{
    public static readonly StudyKey<CaseCommitment> Commitment = new(
        "matpower.commitment",
        ValueKinds.Choice<CaseCommitment>(),
        CaseCommitment.Market,
        "`market` lets generators switch off. `as-given` keeps every generator in service on, as MATPOWER's DC optimal power flow does."
    );
}
