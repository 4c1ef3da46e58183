using Congener.Metrology;
using Congener.Web.SignIn;
using Congener.Web.Wording;
using Microsoft.AspNetCore.Mvc;

namespace Congener.Web.Drafts;

internal static class UploadRoutes
{
    // Another site cannot PUT without the browser asking first, so no antiforgery token is needed.
    public static void MapUploads(this WebApplication app) => app.MapPut("/uploads", ReceiveAsync)
        .RequireAuthorization().WithMetadata(new RequestSizeLimitAttribute(RunFolder.LargestBytes));

    private static async Task<IResult> ReceiveAsync(HttpContext http, Sessions sessions, string draft, string path)
    {
        // Only the page of someone who may submit starts a draft.
        if (sessions.Find(Sessions.IdOf(http.User))?.Find<Draft>(draft) is not { } open
            || http.Request.ContentLength is not { } length)
        {
            return TypedResults.NotFound();
        }

        try
        {
            await open.AddAsync(path, http.Request.Body, length, http.RequestAborted);
            return TypedResults.NoContent();
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            var cause = error is BadInputException ? error.Message : "The file could not be kept.";
            return TypedResults.Text(Words.For(http.Request).Recorded(cause), statusCode: StatusCodes.Status400BadRequest);
        }
    }
}
