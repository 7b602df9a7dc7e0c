namespace RelInvest.Tests;

/// <summary>A temporary folder that is deleted with the test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("relinvest-").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    /// <summary>Writes a file and returns its path.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>Makes it the working folder until the result is disposed. Nothing else may run meanwhile.</summary>
    public IDisposable Enter()
    {
        var visit = new Visit(Environment.CurrentDirectory);
        Environment.CurrentDirectory = Path;
        return visit;
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);

    private sealed record Visit(string From) : IDisposable
    {
        public void Dispose() => Environment.CurrentDirectory = From;
    }
}
