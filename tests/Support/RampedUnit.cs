namespace GridClear.Tests.Support;

/// <summary>Draws a committable unit with tight ramps. It always has a schedule.</summary>
internal static class RampedUnit
{
    public static Unit Draw(Dice dice, string id)
    {
        var most = dice.Between(60, 150);
        var least = dice.Between(0.1 * most, 0.5 * most);
        double Limit() => dice.Pick(double.PositiveInfinity, least, dice.Between(least, most));
        return TinySystem.Plant(id, most, dice.Between(15, 55)) with
        {
            MinMw = least,
            NoLoadCost = dice.Pick(0, dice.Between(0, 500)),
            StartCost = dice.Pick(0, dice.Between(0, 1_500)),
            StopCost = dice.Pick(0, dice.Between(0, 400)),
            MinUpHours = dice.Below(4),
            MinDownHours = dice.Below(4),
            MustRun = dice.Chance(0.05),
            RampUpMwPerHour = dice.Between(0.05 * most, 0.25 * most),
            RampDownMwPerHour = dice.Between(0.05 * most, 0.25 * most),
            StartMw = Limit(),
            StopMw = Limit(),
            CostSteps = dice.Chance(0.4) ? [new(dice.Between(least, most), dice.Between(1, 20))] : [],
            Initial = dice.Pick<InitialState>(
                null,
                new(IsOn: true, dice.From(1, 4), dice.Between(least, most)),
                new(IsOn: false, Hours: 3, OutputMw: 0)
            ),
        };
    }
}
