namespace RelInvest.Data.Writing;

/// <summary>The one name of a file that may be reached by several.</summary>
internal static class RealPath
{
    public static StringComparer Comparer =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>The full path, with the links in every part of it followed. The file need not exist.</summary>
    /// <exception cref="IOException">The links make a loop.</exception>
    public static string Of(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(Of(parent), Path.GetFileName(full)));
        if (entry.LinkTarget is null)
        {
            return entry.FullName;
        }

        return Of(Path.TrimEndingDirectorySeparator(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName));
    }
}
