using System.Text.Json;
using RelInvest.Data.Sources;
using RelInvest.Workbench.Files;
using RelInvest.Workbench.Forms;
using RelInvest.Workbench.Runs;
using RelInvest.Workflows;

namespace RelInvest.Workbench;

/// <summary>All that one workbench holds. It is in memory alone, so nothing outlasts the process.</summary>
internal sealed class Desk : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private readonly Lazy<FormCatalog> forms;

    public Desk(InputFile? first, Func<Example, IReadOnlyList<Setting>> settingsOf)
    {
        forms = new Lazy<FormCatalog>(() => FormCatalog.Of(settingsOf));
        if (first is not null)
        {
            First = first.IsBundled ? first.Name : Files.Add(first.Name, first.Bytes);
        }
    }

    /// <summary>The file that was named on the command line.</summary>
    public string? First { get; }

    public HeldFiles Files { get; } = new();

    public HeldReports Reports { get; } = new();

    public FormCatalog Forms => forms.Value;

    /// <summary>
    /// What the user has typed, for the page to take up after a reload. A browser would keep it on disk.
    /// </summary>
    public JsonElement? Typed { get; set; }

    /// <summary>
    /// Does work that reads tables, one piece at a time, since the pieces share each file's parsed cells.
    /// </summary>
    public async Task<T> InTurn<T>(Func<T> work, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            return await Task.Run(work, cancellation);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();
}
