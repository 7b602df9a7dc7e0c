using RelInvest.Data.Sources;
using RelInvest.Numerics;

namespace RelInvest.Workflows;

/// <summary>This machine's files by their paths, and standard input as <c>-</c>.</summary>
internal sealed class LocalFiles(Stream standardInput) : IFiles
{
    private bool readStandardInput;

    public bool AllowsWriting => true;

    public bool Has(string name) => name == "-" || Path.Exists(name);

    public InputFile Open(string name)
    {
        if (name == "-")
        {
            Guard.That(
                !readStandardInput,
                "- is given twice, but standard input can be read only once. Name a file for one of them."
            );
            readStandardInput = true;
        }

        return InputFile.Open(name, standardInput);
    }
}
