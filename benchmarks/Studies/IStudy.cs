namespace RelInvest.Studies;

/// <summary>
/// A seeded simulation, too long for the tests, whose result the docs quote. Each implementation is found by its name.
/// </summary>
internal interface IStudy
{
    string Name { get; }

    /// <summary>Prints the result as Markdown.</summary>
    void Run(IReadOnlyList<string> arguments, TextWriter output);
}
