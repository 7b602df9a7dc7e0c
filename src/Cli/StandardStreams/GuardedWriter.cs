using System.Text;
using RelInvest.Data.Writing;
using RelInvest.Numerics;
using RelInvest.Reports.Rendering;

namespace RelInvest.Cli.Hosting;

/// <summary>Standard output or error. A write that fails throws <see cref="InvalidInputException"/>.</summary>
/// <param name="inner">Where the text goes.</param>
/// <param name="name">What a message calls the stream.</param>
/// <param name="ascii">Whether to spell symbols in ASCII.</param>
internal sealed class GuardedWriter(TextWriter inner, string name, bool ascii) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            inner.Write(ascii ? TerminalSymbols.InAscii(value ?? "") : value);
            inner.Flush();
        }
        catch (Exception fault) when (fault is UnauthorizedAccessException or ObjectDisposedException)
        {
            throw new InvalidInputException($"{name} is closed, or is not open for writing.", fault);
        }
        catch (Exception fault) when (WriteFault.Is(fault))
        {
            throw new InvalidInputException($"{name} cannot be written. {WriteFault.Explain(fault)}", fault);
        }
    }
}
