using System.Net.Http.Headers;
using System.Text;
using System.Text.RegularExpressions;

namespace GridClear.Pipeline.Input.OpenData;

/// <summary>A place that may hold a file.</summary>
/// <param name="Shown">What messages call it. It never holds a password.</param>
internal abstract partial record Source(string Shown)
{
    public sealed record OnDisk(string Path) : Source(Path);

    /// <param name="Address">Without the user and password, which are in <see cref="Login"/> alone.</param>
    public sealed record OnServer(Uri Address)
        : Source(Address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped))
    {
        // Not public, so that the record's text leaves it out.
        internal AuthenticationHeaderValue? Login { private get; init; }

        /// <summary>The login goes only to the scheme, host and port that it was written with.</summary>
        public AuthenticationHeaderValue? LoginFor(Uri target) =>
            (target.Scheme, target.IdnHost, target.Port) == (Address.Scheme, Address.IdnHost, Address.Port)
                ? Login
                : null;
    }

    /// <summary>An address in which the password cannot be told from the rest, so that none of it may be shown.</summary>
    public sealed record Unclear() : Source(Downloader.MirrorVariable);

    /// <summary>The place of a file in a mirror, which is a folder or an address.</summary>
    public static Source InMirror(string mirror, string name)
    {
        if (WebAddress().Match(mirror) is { Success: true } parts)
            return OnWeb(parts, name);
        if (
            mirror.StartsWith("file://", StringComparison.Ordinal)
            && Uri.TryCreate(mirror, UriKind.Absolute, out var folder)
        )
            return new OnDisk(Path.Combine(folder.LocalPath, name));
        return MayHoldLogin().IsMatch(mirror) && !Directory.Exists(mirror)
            ? new Unclear()
            : new OnDisk(Path.Combine(mirror, name));
    }

    private static Source OnWeb(Match parts, string name)
    {
        var (login, rest) = (parts.Groups["login"].Value, parts.Groups["rest"].Value);
        // A bare / ? or # in a password would make a host of the user's name, and a path of the password.
        if (
            MayHoldLogin().IsMatch(login + rest) && rest.Contains('@', StringComparison.Ordinal)
            || !Uri.TryCreate(parts.Groups["scheme"].Value + rest, UriKind.Absolute, out var folder)
        )
            return new Unclear();
        var pair = login.Contains(':', StringComparison.Ordinal) ? login : $"{login}:";
        return new OnServer(new($"{folder.GetLeftPart(UriPartial.Path).TrimEnd('/')}/{name}{folder.Query}"))
        {
            Login =
                login.Length == 0
                    ? null
                    : new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(pair)))),
        };
    }

    [GeneratedRegex(
        @"\A(?<scheme>https?://)((?<login>[^/?#]*)@)?(?<rest>.*)\z",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    private static partial Regex WebAddress();

    [GeneratedRegex(":.*@", RegexOptions.Singleline)]
    private static partial Regex MayHoldLogin();
}
