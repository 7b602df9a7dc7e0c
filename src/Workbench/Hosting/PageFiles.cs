using Microsoft.AspNetCore.Http;

namespace RelInvest.Workbench.Hosting;

/// <summary>The page's markup, styles and scripts, which are embedded in the tool.</summary>
internal static class PageFiles
{
    public static async Task Send(HttpContext context, string name)
    {
        await using Stream? file = typeof(PageFiles).Assembly.GetManifestResourceStream($"Page/{name}");
        if (file is null)
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        context.Response.ContentType = Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        };
        await file.CopyToAsync(context.Response.Body);
    }
}
