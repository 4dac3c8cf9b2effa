using System.Globalization;

namespace GridClear.Shared.Domain;

/// <summary>The start of a period on the local clock. With an offset from UTC, a repeated hour is told from its twin.</summary>
internal readonly record struct LocalTime(DateTime Local, TimeSpan? Offset = null)
{
    public static readonly TimeSpan OneHour = TimeSpan.FromHours(1);

    private const string Spelling = "yyyy-MM-dd'T'HH:mm";

    public DateOnly Date => DateOnly.FromDateTime(Local);

    /// <summary>The start on a clock that never jumps.</summary>
    public DateTime Instant => Local - (Offset ?? TimeSpan.Zero);

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    public static LocalTime Parse(string text) =>
        new(
            DateTime.ParseExact(text.AsSpan(0, 16), Spelling, CultureInfo.InvariantCulture),
            text.Length > 16 ? TimeSpan.Parse(text[16..].TrimStart('+'), CultureInfo.InvariantCulture) : null
        );

    public override string ToString() =>
        Local.ToString(Spelling, CultureInfo.InvariantCulture)
        + (
            Offset is { } offset
                ? (offset < TimeSpan.Zero ? "-" : "+") + offset.ToString(@"hh\:mm", CultureInfo.InvariantCulture)
                : ""
        );
}
