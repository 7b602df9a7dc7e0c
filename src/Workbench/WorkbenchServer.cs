using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using RelInvest.Data;
using RelInvest.Data.Sources;
using RelInvest.Numerics;
using RelInvest.Workbench.Hosting;
using RelInvest.Workflows;

namespace RelInvest.Workbench;

/// <summary>The local page, served from memory to one browser on this machine.</summary>
internal sealed class WorkbenchServer : IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly Admission admission = new();
    private readonly Desk desk;

    private WorkbenchServer(Desk desk)
    {
        // An empty builder reads no settings from files or the environment, so nothing can widen the address.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port: 0);
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = Limits.FileBytes + 1;
            });
        builder.Services.AddRoutingCore();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        this.desk = desk;
        app = builder.Build();
        app.Use(admission.Check);
        app.Use(Wire.AnswerFaults);
        app.UseRouting();
        Routes.Map(app, desk, app.Lifetime.StopApplication);
    }

    /// <summary>The page's address, with the token that admits its holder.</summary>
    public string Link => $"{app.Urls.Single()}/?{Admission.Parameter}={admission.Token}";

    /// <summary>Each route as its method and path.</summary>
    public IEnumerable<string> Endpoints =>
        from source in ((IEndpointRouteBuilder)app).DataSources
        from endpoint in source.Endpoints.OfType<RouteEndpoint>()
        from method in endpoint.Metadata.GetRequiredMetadata<HttpMethodMetadata>().HttpMethods
        select $"{method} {endpoint.RoutePattern.RawText}";

    /// <summary>Starts listening on a free port.</summary>
    /// <param name="first">The file that the page opens with, if one was named.</param>
    /// <param name="settingsOf">Reads an example's command line.</param>
    /// <exception cref="InvalidInputException">The machine does not let it listen.</exception>
    public static async Task<WorkbenchServer> Start(InputFile? first, Func<Example, IReadOnlyList<Setting>> settingsOf)
    {
        var server = new WorkbenchServer(new Desk(first, settingsOf));
        try
        {
            await server.app.StartAsync();
            return server;
        }
        catch (Exception fault) when (fault is IOException or System.Net.Sockets.SocketException)
        {
            await server.DisposeAsync();
            throw new InvalidInputException(
                $"The workbench cannot listen on 127.0.0.1 ({fault.Message}). The other commands need no port.",
                fault
            );
        }
    }

    /// <summary>Ends at Ctrl-C, or when the user quits from the page.</summary>
    public Task Stopped() => app.WaitForShutdownAsync();

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        desk.Dispose();
    }
}
