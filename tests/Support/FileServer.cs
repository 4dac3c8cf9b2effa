using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace GridClear.Tests.Support;

/// <summary>An HTTP server on loopback that can misbehave in ways that a framework's would not allow.</summary>
internal sealed class FileServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stopping = new();
    private readonly X509Certificate2 certificate;
    private int requests;

    /// <param name="reply">From the path and the number of earlier requests.</param>
    /// <param name="certificate">With one, it speaks HTTPS.</param>
    public FileServer(Func<string, int, Reply> reply, X509Certificate2 certificate = null)
    {
        this.certificate = certificate;
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Answer(await listener.AcceptTcpClientAsync(stopping.Token), reply);
        });
    }

    public string Address => $"{(certificate is null ? "http" : "https")}://{listener.LocalEndpoint}";

    /// <summary>Every line of every request.</summary>
    public ConcurrentQueue<string> Heard { get; } = [];

    public int Requests => requests;

    public void Dispose()
    {
        stopping.Cancel();
        listener.Dispose();
        stopping.Dispose();
    }

    private async Task Answer(TcpClient client, Func<string, int, Reply> reply)
    {
        using (client)
        {
            await using Stream stream = certificate is null ? client.GetStream() : new SslStream(client.GetStream());
            if (stream is SslStream secure)
                await secure.AuthenticateAsServerAsync(certificate);
            using var reader = new StreamReader(stream);
            var first = await reader.ReadLineAsync();
            for (var line = first; line is { Length: > 0 }; line = await reader.ReadLineAsync())
                Heard.Enqueue(line);
            var (body, status, length, stalls, headers) = reply(
                first.Split(' ')[1],
                Interlocked.Increment(ref requests) - 1
            );
            await stream.WriteAsync(
                Encoding.ASCII.GetBytes(
                    $"HTTP/1.1 {status} -\r\nConnection: close\r\n{headers}Content-Length: {length ?? body.Length}\r\n\r\n"
                )
            );
            await stream.WriteAsync(body);
            await Task.Delay(stalls ? Timeout.Infinite : 0, stopping.Token);
        }
    }
}

/// <param name="Length">The length that is announced, where it is not the body's.</param>
/// <param name="Stalls">Whether the connection stays open and silent after the body.</param>
/// <param name="Headers">Further header lines, each with its line end.</param>
internal sealed record Reply(
    byte[] Body,
    int Status = 200,
    int? Length = null,
    bool Stalls = false,
    string Headers = ""
);
