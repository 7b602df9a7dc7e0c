using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RelInvest.Data;
using RelInvest.Workbench.Files;
using RelInvest.Workbench.Forms;
using RelInvest.Workbench.Runs;
using RelInvest.Workbench.Tables;
using RelInvest.Workflows;

namespace RelInvest.Workbench.Hosting;

/// <summary>Every route. A request reaches one only after <see cref="Admission"/> has let it in.</summary>
internal static class Routes
{
    public static void Map(IEndpointRouteBuilder routes, Desk desk, Action quit)
    {
        routes.MapGet("/", context => PageFiles.Send(context, "index.html"));
        routes.MapGet("/page/{name}", context => PageFiles.Send(context, context.Text("name")));
        routes.MapGet("/api/forms", context => context.Send(desk.Forms));
        routes.MapGet("/api/desk", context => context.Send(
                new
                {
                    desk.Typed,
                    desk.First,
                    Files = desk.Files.List,
                }
            ));
        routes.MapPut("/api/desk", async context => desk.Typed = await context.Read<JsonElement>());
        routes.MapPost("/api/command", async context =>
            await context.Send(new { Command = (await context.Read<AnalysisForm>()).CommandLine() })
        );
        routes.MapPost("/api/quit", context =>
        {
            quit();
            return Task.CompletedTask;
        });
        MapFiles(routes, desk.Files);
        MapWork(routes, desk);
        MapReports(routes, desk.Reports);
    }

    private static void MapFiles(IEndpointRouteBuilder routes, HeldFiles files)
    {
        static string Name(HttpContext context) => $"{context.Request.Query["name"]}";

        routes.MapPut("/api/file", async context =>
        {
            byte[] bytes = await context.Body(Limits.FileBytes) ?? throw HeldFiles.TooLarge(Name(context));
            await context.Send(new { Name = files.Add(Name(context), bytes), Files = files.List });
        });
        routes.MapGet("/api/file", context => context.SendFile(Name(context), files.BytesOf(Name(context))));
        routes.MapDelete("/api/file", context =>
        {
            files.Remove(Name(context));
            return context.Send(new { Files = files.List });
        });
    }

    private static void MapWork(IEndpointRouteBuilder routes, Desk desk)
    {
        Post<string?[]>("/api/open", (names, host) => Opening.Of([.. names.OfType<string>()], host));
        Post<TableRequest>("/api/table", (request, host) => TableView.Of(request, host));
        Post<ColumnEdit>("/api/column", (edit, host) => edit.Changes(host));
        Post<EvaluationForm>("/api/evaluate", (form, host) => new Runner(desk, host).Evaluate(form));
        Post<AnalysisForm>("/api/analyze", (form, host) => new Runner(desk, host).Analyze(form));

        void Post<T>(string route, Func<T, WorkflowHost, object> work) =>
            routes.MapPost(route, context => Work(context, desk, work));
    }

    // The page cancels by dropping its request.
    private static async Task Work<T>(HttpContext context, Desk desk, Func<T, WorkflowHost, object> work)
    {
        T request = await context.Read<T>();
        CancellationToken dropped = context.RequestAborted;
        await context.SendWithProgress(progress =>
            desk.InTurn(() => work(request, new WorkflowHost(desk.Files, progress, dropped)), dropped)
        );
    }

    private static void MapReports(IEndpointRouteBuilder routes, HeldReports reports)
    {
        routes.MapGet("/api/reports/{report:int}", context => context.Send(ReportView.Of(Report(context))));
        routes.MapGet("/api/reports/{report:int}/figures/{figure:int}/{part:int}", context =>
            context.SendBytes(Report(context).Png(context.Number("figure"), context.Number("part")), "image/png")
        );
        routes.MapGet("/api/reports/{report:int}/downloads/{key}", context =>
        {
            Download download = Report(context).DownloadFor(context.Text("key"));
            return context.SendFile(download.FileName, download.Make());
        });

        HeldReport Report(HttpContext context) => reports[context.Number("report")];
    }

    private static string Text(this HttpContext context, string name) => $"{context.GetRouteValue(name)}";

    private static int Number(this HttpContext context, string name) =>
        int.Parse(context.Text(name), CultureInfo.InvariantCulture);
}
