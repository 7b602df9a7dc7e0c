namespace RelInvest.Workflows;

/// <summary>The files of a host that writes nothing to disk, but keeps what a workflow saves among its own.</summary>
internal interface IKeepingFiles : IFiles
{
    /// <exception cref="Numerics.InvalidInputException">Nothing can be kept under this name.</exception>
    void RequireFileName(string name);

    /// <summary>Holds a file in place of any other of its name.</summary>
    void Keep(string name, byte[] bytes);
}
