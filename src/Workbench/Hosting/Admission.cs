using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace RelInvest.Workbench.Hosting;

/// <summary>Admits only the holder of the link, from the page itself, and confines what the page may do.</summary>
internal sealed class Admission
{
    public const string Parameter = "token";

    // Trusted types leave the page no way to turn a label into markup.
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        + "require-trusted-types-for 'script'; trusted-types 'none'";

    public string Token { get; } = RandomNumberGenerator.GetHexString(48, lowercase: true);

    public Task Check(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        if (Admits(context))
        {
            return next(context);
        }

        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync("Use the whole link that 'relinvest open' printed.\n");
    }

    private bool Admits(HttpContext context)
    {
        HttpRequest request = context.Request;
        int port = context.Connection.LocalPort;

        // Another name for this address is how a web site would reach it, by DNS rebinding.
        string host = $"127.0.0.1:{port}";
        if (request.Headers.Host != host || request.Headers.Origin.Any(origin => origin != $"http://{host}"))
        {
            return false;
        }

        // Cookies know no ports, so each workbench names its own, and a page on another port may not use it.
        string cookie = $"relinvest-{port}";
        if (!IsToken(request.Query[Parameter]))
        {
            bool isFromElsewhere = request.Headers["Sec-Fetch-Site"].Any(site => site is not ("same-origin" or "none"));
            return IsToken(request.Cookies[cookie]) && !isFromElsewhere;
        }

        context.Response.Cookies.Append(cookie, Token, new() { HttpOnly = true, SameSite = SameSiteMode.Strict });
        return true;
    }

    private bool IsToken(string? offered) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(offered ?? ""), Encoding.UTF8.GetBytes(Token));
}
