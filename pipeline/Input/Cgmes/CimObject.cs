namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>A property by the part of its name after the dot, with where it stands.</summary>
internal readonly record struct CimValue(string Name, string Text, string File, int Line);

/// <summary>All that the files say about one identifier. Its properties come from several profiles.</summary>
internal sealed class CimObject(string key)
{
    /// <summary>What references call it.</summary>
    public string Key => key;

    public string Class { get; set; } = "";

    /// <summary>False if files only add to it, as SSH does to equipment.</summary>
    public bool IsDefined { get; set; }

    public (string File, int Line) At { get; set; }

    public List<CimValue> Values { get; } = [];

    public string Id => this["mRID"] is { Length: > 0 } stated ? KeyOf(stated) : key;

    public string Name => this["name"] ?? "";

    public string Place => $"{At.File}, line {At.Line.Digits()}";

    public string Label => $"{Class} {(Name.Length > 0 ? Name : Id).Quoted()}";

    public bool IsInService => Flag("inService") ?? Flag("normallyInService") ?? true;

    /// <summary>Of a switch.</summary>
    public bool IsOpen => Flag("open") ?? Flag("normalOpen") ?? false;

    /// <summary>Of a terminal.</summary>
    public bool IsConnected => Flag("connected") != false;

    public string? this[string name] => Find(name)?.Text;

    public static string KeyOf(string reference)
    {
        var text = reference.AsSpan(reference.LastIndexOf('#') + 1).Trim();
        text = text.StartsWith("urn:uuid:", StringComparison.OrdinalIgnoreCase) ? text[9..] : text;
        return (text is ['_', .. var rest] ? rest : text).ToString();
    }

    public CimValue? Find(string name)
    {
        foreach (var value in Values)
            if (value.Name == name)
                return value;
        return null;
    }

    public bool? Flag(string name) =>
        this[name] is { } text ? text == "1" || text.Equals("true", StringComparison.OrdinalIgnoreCase) : null;

    /// <summary>The member of an enumeration: <c>patl</c> of <c>LimitTypeKind.patl</c>.</summary>
    public string Choice(string name) => this[name] is { } text ? text[(text.LastIndexOf('.') + 1)..] : "";
}
