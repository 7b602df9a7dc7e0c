using System.Diagnostics;
using System.Text;
using RelInvest.Cli.Hosting;
using RelInvest.Numerics;

namespace RelInvest.Tests.Output;

/// <summary>A fault of the machine exits with 2 and its cause, and is never called a bug.</summary>
public class MachineFaultTests
{
    private const int NoSpace = 28;

    public static TheoryData<string> Printers =>
        ["--help", "--version", "plan oc --help", "assess example:ambulance", "assess example:ambulance --json"];

    [Theory]
    [MemberData(nameof(Printers))]
    public void A_full_standard_output_is_named(string command)
    {
        (int exitCode, string error) = Run(command, new Failing(new IOException("", NoSpace)));

        Assert.Equal(2, exitCode);
        Assert.Contains("standard output cannot be written. The disk is full", error);
    }

    [Fact]
    public void With_standard_error_full_as_well_the_exit_code_remains()
    {
        var full = new Failing(new IOException("", NoSpace));

        Assert.Equal(2, Application.Run(["--version"], new Streams(Stream.Null, full, full)));
        Assert.Equal(2, Application.Run(["no-such-command"], new Streams(Stream.Null, TextWriter.Null, full)));
    }

    [Fact]
    public void Running_out_of_memory_is_named_however_it_is_wrapped()
    {
        Exception memory = new InsufficientMemoryException();
        Exception[] faults =
        [
            memory,
            new AggregateException(new OperationCanceledException(), new AggregateException(memory)),
            new TypeInitializationException("Plot", memory),
            new InvalidInputException("The workbook is damaged.", new AggregateException(memory)),
        ];

        Assert.All(faults, fault =>
        {
            (int exitCode, string error) = Run("--version", new Failing(fault));
            Assert.Equal(2, exitCode);
            Assert.Contains("ran out of memory", error);
        });
    }

    [Fact]
    public void Any_other_exception_is_still_a_bug()
    {
        (int exitCode, string error) = Run("--version", new Failing(new InvalidOperationException()));

        Assert.Equal(1, exitCode);
        Assert.Contains("internal error", error);
    }

    [Fact]
    public void A_process_with_too_little_memory_says_so()
    {
        ProcessStartInfo start = Tool.AsProcess("calibrate", "cer", "--resamples", "5000000", "--json");
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x1000000";

        Tool run = Tool.Run(start);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("ran out of memory", run.Error);
    }

    // With standard input closed too, the runtime gives the number of standard output to a pipe of its own.
    [UnixTheory]
    [InlineData("--version >&-", "standard output is closed")]
    [InlineData("--version <&- >&-", "standard output is closed")]
    [InlineData("--version >&- 2>&-", "")]
    [InlineData("no-such-command 2>&-", "")]
    [InlineData("assess - <&-", "standard input")]
    public void A_process_whose_streams_are_closed_says_so_if_it_can(string words, string message)
    {
        ProcessStartInfo tool = Tool.AsProcess();

        Tool run = Tool.Run(
            new ProcessStartInfo("sh", ["-c", $"\"$@\" {words}", "sh", tool.FileName, .. tool.ArgumentList])
        );

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    private static (int ExitCode, string Error) Run(string command, TextWriter output)
    {
        using var error = new StringWriter();
        return (Application.Run(command.Split(' '), new Streams(Stream.Null, output, error)), error.ToString());
    }

    private sealed class Failing(Exception fault) : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw fault;
    }
}
