namespace GridClear.Pipeline.Input.Matpower;

// The columns that are read, counted from 1. The others hold results, or play no part in a DC optimal power flow.

internal static class BusColumn
{
    public const int Number = 1;
    public const int Type = 2;
    public const int LoadMw = 3;
    public const int ShuntMw = 5;
    public const int Area = 7;
    public const int BaseKv = 10;
    public const int LossZone = 11;

    public static readonly MatrixLayout Layout = new("bus", 11, 17, [Number, Type, LoadMw, ShuntMw, Area, LossZone]);
}

internal static class GenColumn
{
    public const int Bus = 1;
    public const int Status = 8;
    public const int MaxMw = 9;
    public const int MinMw = 10;
    public const int RampInOneMinute = 17;
    public const int RampIn10Minutes = 18;
    public const int RampIn30Minutes = 19;

    public static readonly MatrixLayout Layout = new("gen", 10, 25, [Bus, Status, MaxMw, MinMw]);
}

internal static class BranchColumn
{
    public const int From = 1;
    public const int To = 2;
    public const int Reactance = 4;
    public const int RateA = 6;
    public const int Tap = 9;
    public const int Shift = 10;
    public const int Status = 11;
    public const int LeastAngle = 12;
    public const int MostAngle = 13;

    public static readonly MatrixLayout Layout = new(
        "branch",
        11,
        21,
        [From, To, Reactance, RateA, Tap, Shift, Status]
    );
}

internal static class DcLineColumn
{
    public const int From = 1;
    public const int To = 2;
    public const int Status = 3;
    public const int MinMw = 10;
    public const int MaxMw = 11;
    public const int FixedLoss = 16;
    public const int LossShare = 17;

    public static readonly MatrixLayout Layout = new(
        "dcline",
        11,
        23,
        [From, To, Status, MinMw, MaxMw, FixedLoss, LossShare]
    );
}

internal static class CostColumn
{
    public const int Model = 1;
    public const int Startup = 2;
    public const int Shutdown = 3;
    public const int Terms = 4;

    public static readonly MatrixLayout OfGenerators = new("gencost", 5, null, [Model, Startup, Shutdown, Terms]);
    public static readonly MatrixLayout OfDcLines = new("dclinecost", 5, null, [Model, Terms]);
}

/// <param name="Least">How many columns a row must have.</param>
/// <param name="Most">How many MATPOWER defines, with those for results. Nothing, if rows differ in length.</param>
/// <param name="Needed">The columns that cannot be NaN.</param>
internal sealed record MatrixLayout(string Name, int Least, int? Most, ImmutableArray<int> Needed);
