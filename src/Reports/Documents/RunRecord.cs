namespace RelInvest.Reports.Documents;

/// <summary>What is needed to get the same result again.</summary>
/// <param name="Command">The command line, less the flags that only choose where output goes.</param>
/// <param name="Inputs">The files read.</param>
/// <param name="Seed">The seed, or null if the command takes none.</param>
/// <param name="Version">The tool's version.</param>
internal sealed record RunRecord(string Command, IReadOnlyList<InputRecord> Inputs, int? Seed, string Version);

/// <summary>An input file.</summary>
/// <param name="Name">The file as the user named it.</param>
/// <param name="Sha256">The hash of its bytes.</param>
/// <param name="Notes">Sentences on which columns were read as what, and which rows were skipped.</param>
/// <param name="Readings">The reading chosen for each of its tables, for the JSON alone.</param>
internal sealed record InputRecord(
    string Name,
    string Sha256,
    IReadOnlyList<string> Notes,
    IReadOnlyList<object>? Readings = null
);
