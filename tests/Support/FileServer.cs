using System.Net;
using System.Net.Sockets;
using System.Text;

namespace GridClear.Tests.Support;

/// <summary>An HTTP server on loopback that can misbehave in ways that a framework's would not allow.</summary>
internal sealed class FileServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stopping = new();
    private int requests;

    /// <param name="reply">From the path and the number of earlier requests.</param>
    public FileServer(Func<string, int, Reply> reply)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Answer(await listener.AcceptTcpClientAsync(stopping.Token), reply);
        });
    }

    public string Address => $"http://{listener.LocalEndpoint}";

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
            using var reader = new StreamReader(client.GetStream());
            var path = (await reader.ReadLineAsync()).Split(' ')[1];
            while (await reader.ReadLineAsync() is { Length: > 0 }) { }
            var (body, status, length, stalls) = reply(path, Interlocked.Increment(ref requests) - 1);
            await client
                .GetStream()
                .WriteAsync(
                    Encoding.ASCII.GetBytes(
                        $"HTTP/1.1 {status} -\r\nConnection: close\r\nContent-Length: {length ?? body.Length}\r\n\r\n"
                    )
                );
            await client.GetStream().WriteAsync(body);
            await Task.Delay(stalls ? Timeout.Infinite : 0, stopping.Token);
        }
    }
}

/// <param name="Length">The length that is announced, where it is not the body's.</param>
/// <param name="Stalls">Whether the connection stays open and silent after the body.</param>
internal sealed record Reply(byte[] Body, int Status = 200, int? Length = null, bool Stalls = false);
