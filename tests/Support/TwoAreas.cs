namespace GridClear.Tests.Support;

/// <summary>The textbook case <c>two-areas</c>: wind at N and demand at S in DE, and beyond them F in FR.</summary>
internal static class TwoAreas
{
    public static Sandbox In(Sandbox box) => box.With(Places.Textbook("two-areas"));

    /// <summary>With two circuits from N to S, of which one may be lost. National and nodal keep their costs and prices.</summary>
    public static Sandbox WithOutages(Sandbox box) =>
        In(box)
            .Replace("lines.csv", "N-S,N,S,0.1,200", "one,N,S,0.2,200\ntwo,N,S,0.2,200")
            .Replace("study.toml", "[market]", "[market]\ncontingencies = [\"one\"]");
}
