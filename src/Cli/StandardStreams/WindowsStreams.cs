using System.Runtime.InteropServices;
using System.Text;

namespace RelInvest.Cli.Hosting;

/// <summary>
/// The process's streams on Windows. The console's code page is never changed, since the shell would keep the change.
/// A console gets UTF-16, a file gets UTF-8, and a pipe gets the code page, by which PowerShell and more read it.
/// </summary>
internal static class WindowsStreams
{
    private const int Output = -11,
        Error = -12;
    private const int Pipe = 3;
    private const int NoConsole = 0,
        Utf8CodePage = 65001;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static Streams Open()
    {
        int codePage = GetConsoleOutputCP();
        bool legacy = codePage is not (NoConsole or Utf8CodePage);

        // This encoding alone makes .NET write characters to a console instead of setting its code page.
        Console.OutputEncoding = Encoding.Unicode;
        TextWriter output = Console.IsOutputRedirected ? Redirected(Console.OpenStandardOutput(), Output) : Console.Out;
        TextWriter error = Console.IsErrorRedirected ? Redirected(Console.OpenStandardError(), Error) : Console.Error;
        return new Streams(Console.OpenStandardInput(), output, error)
        {
            AreConsole = true,
            OutputNeedsAscii = legacy && Console.IsOutputRedirected,
            ErrorNeedsAscii = legacy && Console.IsErrorRedirected,
        };

        StreamWriter Redirected(Stream stream, int handle)
        {
            bool inCodePage = legacy && GetFileType(GetStdHandle(handle)) == Pipe;
            Encoding? encoding = inCodePage ? CodePagesEncodingProvider.Instance.GetEncoding(codePage) : null;
            return new StreamWriter(stream, encoding ?? Utf8);
        }
    }

    [DllImport("kernel32")]
    private static extern int GetConsoleOutputCP();

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32")]
    private static extern int GetFileType(nint handle);
}
