using GridClear.Pipeline.Input.OpenData;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>The published exports of load, generation and prices, for the years that have them.</summary>
internal static class PublishedYears
{
    /// <summary>None for any other year.</summary>
    public static ImmutableArray<RemoteFile> ExportsOf(int year) =>
        year switch
        {
            2023 => [.. Of2023, EuropeFiles.Prices],
            2024 => [.. Of2024, EuropeFiles.Prices],
            _ => [],
        };

    private static ImmutableArray<RemoteFile> Of2023 =>
        [
            Output2023("AT", 1_744_572, "9a391c9ce00577bd4233f724a87531a9dabf8a969239094c36e9928f840bf540"),
            Output2023("BE", 999_269, "c0c537cafe79785d5ecceb527ee91bf60be24e3ea1956ba55d0689545cc5aa92"),
            Output2023("CH", 641_599, "fc223aa26d2af737f859d9cc5103864a5b16dd43ff24494bfe1c628a8cd53ea1"),
            Output2023("CZ", 1_276_157, "e3e186abbeb1006b62027922e4c1ca117ded82a31c9b2e70385cab5320da6163"),
            Output2023("DE_LU", 1_607_628, "05f2e6053cbcc8a9bd951b4eed5e3c21b837e82726354dd6d49016451bbc4850"),
            Output2023("DK_1", 858_086, "85948705ea6674a723c59f8b1c45b0550e3e52be18c0f4b45ca5ddc6a87bd950"),
            Output2023("DK_2", 739_885, "1cb504ee96fc2be9c9f5ce7fbd1d0bbe653c9c2e3a0c4edc0ef6c1155d8eb958"),
            Output2023("FR", 1_100_403, "66e7983dd62deb2e513b9675e3a5376e8c42174ee4ecbff4bb82f7e9b90ceb6c"),
            Output2023("NL", 1_480_125, "e31987de8c7a9403b3838469ff604ee9570d99053ac7c25f4a532e396d266f06"),
            Output2023("PL", 992_428, "b3850e847c3b3377be901667d53e2a1eaa86a066d6514fbdd618f2a18e65f3d4"),
            Load2023("AT", 2_978_574, "7befc12cff903ed6ebee5357b64843735056e214494aa8c68db50af20bec3a36"),
            Load2023("BE", 2_986_897, "48aab090792b90a0f0c6b283ab445ae887f74bee2ecb72845297509b65c8ada5"),
            Load2023("CH", 744_667, "70c69727d63b36243cac42e29c8aebd29175eb61f3f62abd9bf33d11b9bcaddd"),
            Load2023("CZ", 744_694, "934e016ed2e3ad63a840ba90ca1bff07385fcdb12c62d2badc572f76dcc69737"),
            Load2023("DE_LU", 3_013_506, "599a18b14f5376f86d767854bb3bffb61eb172166185eb8a79236bc835d372dc"),
            Load2023("DK_1", 744_666, "baeeb224760bdbc527fbd0a0e754812c761fc8e8df0ce5b98654051febe2fd9d"),
            Load2023("DK_2", 744_627, "ef9931ab48a6595b633179e8f234d2290295ec976b31e91f5d95a4eddcb5836a"),
            Load2023("FR", 752_996, "0e30696d105ea2019bcad847a94999289884f27879aac5337c825cbce3ccb581"),
            Load2023("NL", 3_011_449, "e02113b16595cdadcd91c8b449ce804183762910589510d7699f1b9f2d153504"),
            Load2023("PL", 753_426, "b837e5bf72c37a68c01cd5069e33e560d653b9c5daa7e8294f37372f8761247d"),
        ];

    private static ImmutableArray<RemoteFile> Of2024 =>
        [
            Smard("50Hertz", 2_233_496, "5dce5b9d7ea76b3212c16feeea9dfb175b358e8661612d2911f3a4c5ea2b2d19"),
            Smard("Amprion", 2_243_629, "2c211d84760e48d946e3d80dc7ccfdf0f21e0c539df94383e28db15d8151f35e"),
            Smard("TenneT", 2_364_133, "b00fbafd40d96147e2112ec294f311c331733e72b2339a9ccd7f3322520903c3"),
            Smard("TransnetBW", 1_936_362, "98db74a83fe56fc86a1f81397cb3d06b46971a90c2a69b094d80d1e98e10bd24"),
            Output2024("AT", 1_753_095, "09dbd4e9d5d403e40dc75c1af8d1590e320bcb119f27cf67993cd66b896b091a"),
            Output2024("BE", 997_087, "3f1c32c9a10c6f718e4a680c92d326bd64f18dab2516704efd57ea780cc530fa"),
            Output2024("CH", 647_307, "ead70e1de5ddf07c328097d88da63a1e29a4c54c99602bc8f9bc3e67b0939bed"),
            Output2024("CZ", 1_264_048, "46c1883201aa5a31c25dab51603cfd8fdd6d540dc593fc928ad468630836d5c3"),
            Output2024("DE_LU", 1_577_981, "d8d801df0d2eab311eb97410a4769057b4de15ce474c5c0407591b28c3bbd454"),
            Output2024("DK_1", 862_625, "8013fd560d37a68380db2a89a14adc189b48fd5245d1ba7813facaa0835f2b98"),
            Output2024("DK_2", 739_504, "3e2c8cc45288456e48c872861d9c2008490ca2cb8ed00104af0c7ce39ae83964"),
            Output2024("FR", 1_132_840, "e9669c30ce0eaaf6f906c6832bda5c1b01af9fcb2eef554bea971c3a11e59652"),
            Output2024("NL", 1_475_554, "7b74f77918f37fa125c56b47077dcf6e1681e833e731ff9699b75252afa3fc05"),
            Output2024("PL", 1_080_466, "f8329a6454bfebebf6b327fb508268be735a53459bf5dc439fe21f99098931e2"),
            Load2024("AT", 2_986_811, "c07d7d02b532afc66c7fd5235568083b84771a8c93746be3cbdf77f2375a1fa0"),
            Load2024("BE", 2_997_166, "c92616e9e6837cdcb9791a57f7ab4be1628a3c0e9c69609c73474bf1327ead04"),
            Load2024("CH", 746_709, "aa8eed0e40ba62296fb4934cba81185861ab90b588142aae222eba6678406714"),
            Load2024("CZ", 1_878_698, "265031243fd51c28d715067e03e4bf5561e7ddfa562af83058b1bc2558d4f61f"),
            Load2024("DE_LU", 3_021_762, "ba3f7892b53353c432303779d9c09d30f050dd37edd22ef78d5707c230ed77b4"),
            Load2024("DK_1", 746_706, "a61a6c7e87cf59288d22ef95e41814c99abfea79846a26e73465ee228cfb7cf8"),
            Load2024("DK_2", 746_699, "1d0337fc4b877aa9dd025e5767fe50a18040229025e8f38861b5db0f10b4a251"),
            Load2024("FR", 761_424, "c3fc095bf0e207780505cc39b09a62d7d670624422590db141188ba326b8ccd6"),
            Load2024("NL", 3_021_271, "864062eb7224a27b4766dc67e51f9a60c33437fa6ee00d349c4b0709237b32e4"),
            Load2024("PL", 2_006_016, "9440fc9dca33eb56ba639f50836b2251c56a075730d20b6359af063c8ce16675"),
        ];

    private static RemoteFile Output2023(string zone, int bytes, string sha256) =>
        Publications.Entsoe.File($"input/neighbors/out_gen/2023/actual_gen_{zone}_2023.csv", bytes, sha256);

    private static RemoteFile Output2024(string zone, int bytes, string sha256) =>
        Publications.Entsoe.File($"input/neighbors/gen_2024/actual_gen_{zone}_2024.csv", bytes, sha256);

    private static RemoteFile Load2023(string zone, int bytes, string sha256) =>
        Publications.Entsoe.File($"input/neighbors/out_load/2023/load_{zone}_2023.csv", bytes, sha256);

    private static RemoteFile Load2024(string zone, int bytes, string sha256) =>
        Publications.Entsoe.File($"input/neighbors/out_load/2024/load_{zone}_2024.csv", bytes, sha256);

    private static RemoteFile Smard(string controlArea, int bytes, string sha256) =>
        Publications.SmardOutput.File(
            $"Projekt/data/smard/Realisierte_Erzeugung_202401010000_202501010000_Viertelstunde_{controlArea}.xlsx",
            bytes,
            sha256
        );
}
