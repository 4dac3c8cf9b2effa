using System.Globalization;
using GridClear.Pipeline.Parsing;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace GridClear.Pipeline.Configuration;

/// <summary>Turns a study file and <c>--set</c> arguments into keys and texts, each with its place.</summary>
internal static class StudyFile
{
    public const string UsualName = "study.toml";

    /// <summary>The study file that a path is, or that its folder or archive holds.</summary>
    public static string? At(string path) =>
        InputFiles.IsFolder(path) ? InputFiles.Named(path, UsualName)
        : path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) ? path
        : null;

    public static ImmutableArray<Written> Read(string path, Findings findings) =>
        findings.Take(TextFile.ReadBytes(path).Bind(bytes => TextFile.Decode(path, bytes, null, findings))) is { } text
            ? Parse(text, Path.GetFileName(path), Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".", findings)
            : [];

    public static ImmutableArray<Written> Parse(string text, string source, string folder, Findings findings)
    {
        string Place(int line) => $"{source}, line {(line + 1).Digits()}";
        IEnumerable<Written> Flatten(string prefix, KeyValueSyntax pair)
        {
            var (key, place) = (prefix + NameOf(pair.Key), Place(pair.Span.Start.Line));
            return pair.Value switch
            {
                InlineTableSyntax table => table
                    .Items.Select(item => item.KeyValue)
                    .OfType<KeyValueSyntax>()
                    .SelectMany(inner => Flatten(key + ".", inner)),
                ArraySyntax array =>
                [
                    new(key, [.. array.Items.Select(item => TextOf(item.Value))], IsArray: true, place, folder),
                ],
                var value => [new(key, [TextOf(value)], IsArray: false, place, folder)],
            };
        }
        try
        {
            var document = SyntaxParser.Parse(text, source, true);
            foreach (
                var error in document
                    .Diagnostics.Where(error => error.Kind == DiagnosticMessageKind.Error)
                    .DistinctBy(error => error.Span.Start.Line)
            )
                findings.Fault(
                    Place(error.Span.Start.Line),
                    $"this is not TOML ({error.Message.TrimEnd('.')}). Write key = value, with text in quotes and a decimal point."
                );
            return document.HasErrors
                ? []
                :
                [
                    .. document.KeyValues.SelectMany(pair => Flatten("", pair)),
                    .. document.Tables.SelectMany(table =>
                        table.Items.SelectMany(pair => Flatten(NameOf(table.Name) + ".", pair))
                    ),
                ];
        }
        catch (TomlException failure)
        {
            findings.Fault(
                source,
                $"this is not TOML ({failure.Message.TrimEnd('.')}). Write key = value, with text in quotes."
            );
            return [];
        }
    }

    public static ImmutableArray<Written> FromArguments(
        string option,
        IEnumerable<string> arguments,
        Findings findings
    ) =>
        [
            .. arguments.SelectMany(
                IEnumerable<Written> (argument) =>
                {
                    if (argument.Split('=', 2) is [var key, var value])
                        return
                        [
                            new(
                                key.Trim(),
                                [value],
                                IsArray: false,
                                $"{option} {argument}",
                                Directory.GetCurrentDirectory()
                            ),
                        ];
                    findings.Fault(
                        $"{option} {argument}",
                        "there is no value. Write key=value, such as market.security_margin=0.3."
                    );
                    return [];
                }
            ),
        ];

    private static string NameOf(KeySyntax? key) =>
        string.Join(
            '.',
            new[] { key?.Key }
                .Concat(key?.DotKeys.Select(part => part.Key) ?? [])
                .Select(part => part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value)
        );

    private static string TextOf(ValueSyntax? value) =>
        value switch
        {
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax whole => whole.Value.ToString(CultureInfo.InvariantCulture),
            FloatValueSyntax number => number.Value.Exact(),
            BooleanValueSyntax flag => flag.Value ? "true" : "false",
            DateTimeValueSyntax date => date.Token?.Text ?? "",
            _ => value?.ToString().Trim() ?? "",
        };
}
