using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using RelInvest.Data;
using RelInvest.Numerics;
using RelInvest.Workbench.Forms;

namespace RelInvest.Workbench.Hosting;

/// <summary>What passes between the page and the server: JSON, files, and faults in words.</summary>
internal static class Wire
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(150);

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The request's body, or null if it is longer than the limit.</summary>
    public static async Task<byte[]?> Body(this HttpContext context, int mostBytes)
    {
        if (context.Request.ContentLength > mostBytes)
        {
            return null;
        }

        using var body = new MemoryStream((int)(context.Request.ContentLength ?? 0));
        byte[] chunk = new byte[1 << 16];
        while (body.Length <= mostBytes && await context.Request.Body.ReadAsync(chunk) is > 0 and var count)
        {
            body.Write(chunk, 0, count);
        }

        return body.Length > mostBytes ? null : body.ToArray();
    }

    public static async Task<T> Read<T>(this HttpContext context)
    {
        byte[] body = await context.Body(Limits.Megabyte)
            ?? throw new InvalidInputException("The fields hold more than the limit of 1 MB. Put data in a file.");
        return JsonSerializer.Deserialize<T>(body, Json) ?? throw new JsonException();
    }

    public static Task Send(this HttpContext context, object answer) => context.Response.WriteAsJsonAsync(answer, Json);

    public static Task SendBytes(this HttpContext context, byte[] bytes, string type)
    {
        context.Response.ContentType = type;
        context.Response.ContentLength = bytes.Length;
        return context.Response.Body.WriteAsync(bytes).AsTask();
    }

    /// <summary>Sends a file to be saved. Its type is withheld, so that no upload can come back as a page.</summary>
    public static Task SendFile(this HttpContext context, string name, byte[] bytes)
    {
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(name);
        context.Response.GetTypedHeaders().ContentDisposition = disposition;
        return context.SendBytes(bytes, "application/octet-stream");
    }

    /// <summary>Sends lines of JSON: the fraction done while the work lasts, and then its answer.</summary>
    public static async Task SendWithProgress(this HttpContext context, Func<IProgress<double>, Task<object>> start)
    {
        context.Response.ContentType = "application/x-ndjson";
        var progress = new LatestProgress();
        Task<object> work = start(progress);
        while (await Task.WhenAny(work, Task.Delay(ProgressInterval)) != work)
        {
            await context.SendLine(new { Progress = progress.Fraction });
        }

        await context.SendLine(await work);
    }

    /// <summary>Turns whatever a route throws into errors that the page can show.</summary>
    public static async Task AnswerFaults(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception fault) when (!context.RequestAborted.IsCancellationRequested)
        {
            (int status, string message) = Describe(fault);
            var answer = new { Errors = new[] { new FieldError("", message) } };
            if (!context.Response.HasStarted)
            {
                context.Response.StatusCode = status;
                context.Response.ContentType = "application/json";
            }

            await context.SendLine(answer);
        }
    }

    private static (int Status, string Message) Describe(Exception fault) =>
        fault switch
        {
            AggregateException { InnerException: { } cause } => Describe(cause),
            InvalidInputException => (StatusCodes.Status422UnprocessableEntity, fault.Message),
            JsonException => (StatusCodes.Status400BadRequest, "The request is not one that the page makes."),
            BadHttpRequestException bad => (bad.StatusCode, bad.Message),
            OutOfMemoryException => (
                StatusCodes.Status507InsufficientStorage,
                "This machine ran out of memory. Remove the files that you no longer need, or close other programs."
            ),
            _ => (
                StatusCodes.Status500InternalServerError,
                $"Internal error ({fault.GetType().Name}: {fault.Message}). This is a bug; please report it."
            ),
        };

    private static Task SendLine(this HttpContext context, object line) =>
        context.Response.WriteAsync(JsonSerializer.Serialize(line, Json) + "\n");

    private sealed class LatestProgress : IProgress<double>
    {
        public double Fraction { get; private set; }

        public void Report(double value) => Fraction = value;
    }
}
