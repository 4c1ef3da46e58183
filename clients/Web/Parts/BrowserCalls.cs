using Microsoft.JSInterop;

namespace Congener.Web.Parts;

public static class BrowserCalls
{
    /// <summary>Hands the browser a file to save. It is never opened as a page of the console.</summary>
    public static async Task DownloadAsync(this IJSRuntime browser, string name, byte[] content)
    {
        using var stream = new DotNetStreamReference(new MemoryStream(content));
        await browser.InvokeVoidAsync("congener.download", name, stream);
    }

    /// <summary>Waits as long as the person takes. A lost connection is a no.</summary>
    public static async Task<bool> ConfirmAsync(this IJSRuntime browser, string question)
    {
        try
        {
            return await browser.InvokeAsync<bool>("confirm", CancellationToken.None, question);
        }
        catch (JSDisconnectedException)
        {
            return false;
        }
    }

    /// <summary>Calls a script for its effect on the page, which does not matter once the tab has gone.</summary>
    public static async Task TellAsync(this IJSRuntime browser, string function, params object?[] arguments)
    {
        try
        {
            await browser.InvokeVoidAsync(function, arguments);
        }
        catch (Exception error) when (error is JSDisconnectedException or OperationCanceledException)
        {
            // Nobody is looking.
        }
    }
}
