namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>The electrical values behind the names of PyPSA's standard types, which a network does not store.</summary>
internal static class StandardTypes
{
    /// <summary>Resistance and reactance of one circuit, in ohms per kilometre.</summary>
    public static readonly Dictionary<string, (double R, double X)> Lines = new()
    {
        ["Al/St 240/40 2-bundle 220.0"] = (0.06, 0.301),
        ["Al/St 240/40 3-bundle 300.0"] = (0.04, 0.265),
        ["Al/St 240/40 4-bundle 380.0"] = (0.03, 0.246),
        ["Al/St 490/64 4-bundle 380.0"] = (0.015, 0.16),
        ["Al/St 560/50 4-bundle 750.0"] = (0.013, 0.276),
        ["HTLS 4-bundle 380.0"] = (0.02, 0.26),
        ["HVDC XLPE 1000"] = (0.0022, 1e-06),
        ["HVDC Oil filled 1400"] = (0.00264, 1e-06),
        ["490-AL1/64-ST1A 380.0"] = (0.059, 0.253),
        ["490-AL1/64-ST1A 220.0"] = (0.059, 0.285),
        ["305-AL1/39-ST1A 110.0"] = (0.0949, 0.38),
        ["243-AL1/39-ST1A 110.0"] = (0.1188, 0.39),
        ["184-AL1/30-ST1A 110.0"] = (0.1571, 0.4),
        ["149-AL1/24-ST1A 110.0"] = (0.194, 0.41),
        ["243-AL1/39-ST1A 20.0"] = (0.1188, 0.32),
        ["184-AL1/30-ST1A 20.0"] = (0.1571, 0.33),
        ["149-AL1/24-ST1A 20.0"] = (0.194, 0.337),
        ["94-AL1/15-ST1A 20.0"] = (0.306, 0.35),
        ["48-AL1/8-ST1A 20.0"] = (0.5939, 0.372),
        ["149-AL1/24-ST1A 10.0"] = (0.194, 0.315),
        ["94-AL1/15-ST1A 10.0"] = (0.306, 0.33),
        ["48-AL1/8-ST1A 10.0"] = (0.5939, 0.35),
        ["94-AL1/15-ST1A 0.4"] = (0.306, 0.29),
        ["48-AL1/8-ST1A 0.4"] = (0.5939, 0.3),
        ["24-AL1/4-ST1A 0.4"] = (1.2012, 0.335),
        ["15-AL1/3-ST1A 0.4"] = (1.8769, 0.35),
        ["N2XS(FL)2Y 1x300 RM/35 64/110 kV"] = (0.06, 0.144),
        ["N2XS(FL)2Y 1x240 RM/35 64/110 kV"] = (0.075, 0.149),
        ["N2XS(FL)2Y 1x185 RM/35 64/110 kV"] = (0.099, 0.156),
        ["N2XS(FL)2Y 1x120 RM/35 64/110 kV"] = (0.153, 0.166),
        ["NA2XS2Y 1x240 RM/25 12/20 kV"] = (0.122, 0.112),
        ["NA2XS2Y 1x185 RM/25 12/20 kV"] = (0.161, 0.117),
        ["NA2XS2Y 1x95 RM/25 12/20 kV"] = (0.313, 0.132),
        ["NAYY 4x150 SE"] = (0.208, 0.08),
        ["NAYY 4x120 SE"] = (0.225, 0.08),
        ["NAYY 4x50 SE"] = (0.642, 0.083),
    };

    /// <summary>The rating in MVA, and in percent the short-circuit voltage, its real part, and a tap's step.</summary>
    public static readonly Dictionary<string, (double Mva, double Vsc, double Vscr, double Step)> Transformers = new()
    {
        ["160 MVA 380/110 kV"] = (160, 12.2, 0.25, 1.5),
        ["100 MVA 220/110 kV"] = (100, 12, 0.26, 1.5),
        ["63 MVA 110/20 kV"] = (63, 11.2, 0.322, 1.5),
        ["40 MVA 110/20 kV"] = (40, 11.2, 0.302, 1.5),
        ["25 MVA 110/20 kV"] = (25, 11.2, 0.282, 1.5),
        ["63 MVA 110/10 kV"] = (63, 10.04, 0.31, 1.5),
        ["40 MVA 110/10 kV"] = (40, 10.04, 0.295, 1.5),
        ["25 MVA 110/10 kV"] = (25, 10.04, 0.276, 1.5),
        ["0.63 MVA 20/0.4 kV"] = (0.63, 6, 1.206, 2.5),
        ["0.4 MVA 20/0.4 kV"] = (0.4, 6, 1.425, 2.5),
        ["0.25 MVA 20/0.4 kV"] = (0.25, 6, 1.44, 2.5),
        ["0.63 MVA 10/0.4 kV"] = (0.63, 4, 1.0794, 2.5),
        ["0.4 MVA 10/0.4 kV"] = (0.4, 4, 1.325, 2.5),
        ["0.25 MVA 10/0.4 kV"] = (0.25, 4, 1.2, 2.5),
    };
}
