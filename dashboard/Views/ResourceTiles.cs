namespace GridClear.Dashboard.Views;

/// <summary>The properties of a unit or a storage. Most appear only where the input sets them.</summary>
internal static class ResourceTiles
{
    private const string FirstProblem = "in the problem that opens the input";

    public static IEnumerable<Tile> Of(Unit unit)
    {
        yield return new(
            "Output when on",
            $"{unit.MinMw.Rounded()} to {unit.MaxMw.Rounded()} MW",
            unit.MinMw < 0 ? "below zero, it buys" : ""
        );
        yield return new(
            "Marginal cost",
            $"{unit.MarginalCost.Rounded(2)} EUR/MWh",
            unit.FuelPrice.Length > 0 ? $"plus {Brief(unit.HeatRate)} times the fuel price {unit.FuelPrice}" : ""
        );
        yield return new("No-load cost", $"{unit.NoLoadCost.Rounded()} EUR/h", Switching(unit));
        yield return new(
            "Minimum up time",
            $"{Brief(unit.MinUpHours)} h",
            unit.MinDownHours > 0 ? $"and {Brief(unit.MinDownHours)} h down" : ""
        );
        if (double.IsFinite(unit.RampUpMwPerHour) || double.IsFinite(unit.RampDownMwPerHour))
            yield return new(
                "Ramp up",
                Limit(unit.RampUpMwPerHour, "MW/h"),
                $"ramp down: {Limit(unit.RampDownMwPerHour, "MW/h")}"
            );
        if (double.IsFinite(unit.StartMw) || double.IsFinite(unit.StopMw))
            yield return new(
                "Most output at a start",
                Limit(unit.StartMw, "MW"),
                $"before a stop: {Limit(unit.StopMw, "MW")}"
            );
        if (unit.MinProfile.Length > 0)
            yield return new("Floor", unit.MinProfile, "this profile gives the least output");
        if (unit.MustRun)
            yield return new("Must run", "yes", "in every period in which it can");
        if (unit.Initial is { } initial)
            yield return new("Initial state", State(initial), FirstProblem);
    }

    public static IEnumerable<Tile> Of(Storage storage)
    {
        yield return new(
            "Discharges up to",
            $"{Brief(storage.DischargeMw)} MW",
            $"and charges up to {Brief(storage.ChargeMw)} MW"
        );
        yield return new(
            "Holds",
            $"{Brief(storage.EnergyMwh)} MWh",
            storage.LossPerHour > 0 ? $"and loses {Brief(100 * storage.LossPerHour)}% of its level an hour" : ""
        );
        yield return new(
            "Round-trip efficiency",
            $"{(100 * storage.ChargeEfficiency * storage.DischargeEfficiency).Rounded(1)}%",
            $"{Brief(100 * storage.ChargeEfficiency)}% in, {Brief(100 * storage.DischargeEfficiency)}% out"
        );
        yield return new("Marginal cost", $"{storage.MarginalCost.Rounded(2)} EUR/MWh", "of what it discharges");
        if (storage.Inflow.Length > 0)
            yield return new("Inflow", storage.Inflow, $"times {Brief(storage.InflowShare)}");
        yield return storage.Ends is { } ends
            ? new(
                "Initial level",
                $"{Brief(ends.InitialMwh)} MWh",
                $"and at least {Brief(ends.FinalMwh)} MWh at the end, {FirstProblem}"
            )
            : new("Initial level", "cyclic", "it ends each problem where it began");
    }

    private static string Switching(Unit unit) =>
        string.Join(
            ' ',
            new[] { (Euros: unit.StartCost, Event: "start"), (Euros: unit.StopCost, Event: "stop") }
                .Where(cost => cost.Euros > 0)
                .Select(cost => $"and {cost.Euros.Rounded()} EUR a {cost.Event}")
        );

    private static string State(InitialState initial) =>
        (initial.IsOn ? "on" : "off")
        + (double.IsFinite(initial.Hours) ? $" for {Brief(initial.Hours)} h" : "")
        + (initial.IsOn && double.IsFinite(initial.OutputMw) ? $" at {Brief(initial.OutputMw)} MW" : "");

    private static string Limit(double limit, string unit) =>
        double.IsFinite(limit) ? $"{Brief(limit)} {unit}" : "no limit";

    private static string Brief(double value) => value.Rounded(Math.Abs(value) < 1 ? 6 : 2).TrimEnd('0').TrimEnd('.');
}
