using Microsoft.JSInterop;

namespace GridClear.Dashboard.Components;

internal static class Scripts
{
    /// <summary>Calls a function of <c>dashboard.js</c>.</summary>
    public static Task Tell(this IJSRuntime script, string function, params object[] arguments) =>
        WhileConnected(script.InvokeVoidAsync($"gridclear.{function}", arguments).AsTask());

    public static async Task WhileConnected(Task call)
    {
        try
        {
            await call;
        }
        catch (Exception failure)
            when (failure is JSDisconnectedException or OperationCanceledException or ObjectDisposedException)
        {
            // The visitor has left the page.
        }
    }
}
