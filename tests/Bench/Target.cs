using GridClear.Pipeline.Output;

namespace GridClear.Bench;

/// <summary>A measured figure beside its aim. The aims are set for a grid of the paper's size.</summary>
internal sealed record Target(string What, string Measured, string Aim, bool IsMet)
{
    public static Target AtLeast(string what, double value, double aim, string unit, bool isLowerBound = false) =>
        new(
            what,
            $"{(isLowerBound ? "at least " : "")}{value.Rounded(2)} {unit}",
            $"at least {aim.Exact()}",
            value >= aim
        );

    public static Target AtMost(string what, double value, double aim, string unit) =>
        new(what, $"{value.Rounded(2)} {unit}", $"at most {aim.Exact()}", value <= aim);

    public static Target None(string what, int count) => new(what, count.Digits(), "none", count == 0);

    public static void Print(IReadOnlyList<Target> targets) =>
        Summary.Write(
            Console.Out,
            Report
                .Of("targets", "Targets", targets)
                .Text("what", target => target.What)
                .Text("measured", target => target.Measured)
                .Text("aim", target => target.Aim)
                .Text("met", target => target.IsMet ? "yes" : "NO")
                .ToTable()
        );
}
