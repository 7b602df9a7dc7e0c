using System.Runtime.InteropServices;
using System.Text;

namespace RelInvest.Cli.Hosting;

/// <summary>The process's streams on Linux and macOS, in UTF-8.</summary>
internal static class UnixStreams
{
    private const int Input = 0,
        Output = 1,
        Error = 2;
    private const int GetDescriptorFlags = 1;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static Streams Open() =>
        new(
            WasInherited(Input) ? Console.OpenStandardInput() : Stream.Null,
            WasInherited(Output) ? new StreamWriter(Console.OpenStandardOutput(), Utf8) : Closed(),
            WasInherited(Error) ? new StreamWriter(Console.OpenStandardError(), Utf8) : Closed()
        )
        {
            AreConsole = true,
        };

    // If a stream was closed at the start, the runtime has since used its number for a pipe of its own, which would
    // swallow the result or never end. Such a descriptor is marked close-on-exec, and an inherited one cannot be.
    private static bool WasInherited(int descriptor) => fcntl(descriptor, GetDescriptorFlags) == 0;

    private static StringWriter Closed()
    {
        var writer = new StringWriter();
        writer.Dispose();
        return writer;
    }

    [DllImport("libc")]
    private static extern int fcntl(int descriptor, int command);
}
