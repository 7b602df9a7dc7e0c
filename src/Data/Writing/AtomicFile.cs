using RelInvest.Numerics;

namespace RelInvest.Data.Writing;

/// <summary>Writes one file whole or not at all.</summary>
internal static class AtomicFile
{
    /// <summary>
    /// Writes a file, making its folder if need be. A failure or Ctrl-C leaves any earlier file as it was. Runs that
    /// write one file take turns, so <paramref name="write"/> may read the earlier file, and build on it or refuse it.
    /// </summary>
    /// <param name="path">Where the file goes. If it is a link, the file that it leads to is written.</param>
    /// <param name="write">Writes its content, and may close the stream.</param>
    /// <param name="inputs">Paths of the run's inputs, which must not be overwritten.</param>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write, IEnumerable<string>? inputs = null) =>
        Staging.Run(path, inputs ?? [], staging =>
        {
            staging.RequireFile(path);
            string target = new FileInfo(path).LinkTarget is null ? path : RealPath.Of(path);
            staging.Reserve(target);
            staging.Add(target, write);
        });
}
