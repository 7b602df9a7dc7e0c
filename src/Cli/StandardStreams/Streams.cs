namespace RelInvest.Cli.Hosting;

/// <summary>The standard streams of one run, so that tests can run commands in their own process.</summary>
internal sealed record Streams(Stream Input, TextWriter Output, TextWriter Error)
{
    /// <summary>Whether these are the process's own streams, which may be a terminal.</summary>
    public bool AreConsole { get; init; }

    /// <summary>Whether what reads the output may not know UTF-8, so that symbols must be spelled in ASCII.</summary>
    public bool OutputNeedsAscii { get; init; }

    /// <summary>The same for standard error.</summary>
    public bool ErrorNeedsAscii { get; init; }

    public static Streams OfProcess() => OperatingSystem.IsWindows() ? WindowsStreams.Open() : UnixStreams.Open();

    /// <summary>The same streams, on which a write that fails is a refusal that gives the cause.</summary>
    public Streams Guarded() =>
        this with
        {
            Output = new GuardedWriter(Output, "standard output", OutputNeedsAscii),
            Error = new GuardedWriter(Error, "standard error", ErrorNeedsAscii),
        };
}
