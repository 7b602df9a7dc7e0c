using RelInvest.Data.Sources;
using RelInvest.Data.Stored;

namespace RelInvest.Workflows;

/// <summary>The files that a host lets a workflow read, by the names that the user gives them.</summary>
internal interface IFiles
{
    /// <summary>
    /// Whether an option of the kind <see cref="OptionKind.OutputPath"/> may be given, and its path written to.
    /// </summary>
    bool AllowsWriting { get; }

    bool Has(string name);

    /// <summary>A new <see cref="InputFile"/> each time, because it gathers the remarks of one reading.</summary>
    /// <exception cref="Numerics.InvalidInputException">There is no such file, or it cannot be read.</exception>
    InputFile Open(string name);

    /// <summary>A bundled data set, which every host offers.</summary>
    InputFile OpenBundled(string name) => Datasets.Open(name);
}
