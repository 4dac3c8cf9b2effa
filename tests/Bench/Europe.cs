namespace GridClear.Bench;

/// <summary>Ten coupled bidding zones on 2,230 nodes, in a real year.</summary>
internal static class Europe
{
    public const string Tables = "europe-2024";
    public const string WindyDay = "2024-01-24";

    private const string Margin = "market.security_margin=0.3";

    /// <summary>The 15th of each month, both changes of the clock, and the days with expected costs.</summary>
    public static readonly string[] CheckedDays =
    [
        .. Enumerable.Range(1, 12).Select(month => new DateOnly(2024, month, 15).Iso()),
        "2024-03-31",
        "2024-10-27",
        WindyDay,
        "2024-05-12",
        "2024-11-06",
    ];

    private static readonly string[] Couplings = ["ntc", "flow-based"];

    public static IEnumerable<Target> SingleDays(Harness harness, Subject subject) =>
        subject.Days.SelectMany(day => OnDay(harness, subject, day));

    public static IEnumerable<Target> AllDesigns(Harness harness, Subject subject) =>
        Couplings.SelectMany(coupling =>
        {
            var timed = harness.Run(
                $"{Words.Count(subject.Days.Length, "day")} under {coupling} on two cores",
                subject.Study,
                2,
                [subject.Period, Margin, $"market.zonal_coupling={coupling}"]
            );
            return Proof
                .Of(timed, subject, coupling: coupling)
                .Select(target => target with { What = $"{coupling}: {target.What}" });
        });

    private static IEnumerable<Target> OnDay(Harness harness, Subject subject, string day)
    {
        string[] nodalSets = [.. Flexible.NodalOn(day), Margin];
        var nodal = harness.MedianOfThree($"nodal on {day}", subject.Study, nodalSets);
        var three = harness.Run(
            $"three designs on {day}",
            subject.Study,
            1,
            [
                $"period.days={day}",
                Margin,
                "market.designs=national,de4,nodal",
                "market.zonal_coupling=flow-based",
                "market.pricing=ip,ch",
            ]
        );
        var secure = harness.Run(
            $"nodal on {day} under German outages",
            subject.Study,
            1,
            [.. nodalSets, "market.contingencies=DE"]
        );
        return
        [
            .. AgainstPypsa.UpTo(40, harness, subject, nodal, nodalSets),
            Target.AtMost(
                $"{day}: memory of nodal, which takes {nodal.Seconds.Rounded(1)} s",
                nodal.PeakMb,
                1000,
                "MB"
            ),
            Target.AtMost($"{day}: national, de4 and nodal, flow-based, with ip and ch", three.Seconds, 60, "s"),
            Target.AtMost(
                $"{day}: memory of nodal under German outages, which takes {secure.Seconds.Rounded()} s",
                secure.PeakMb,
                4000,
                "MB"
            ),
            .. Proof.Of(secure, subject, contingencies: "DE"),
        ];
    }
}
