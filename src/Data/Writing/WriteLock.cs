using System.Diagnostics;
using RelInvest.Numerics;

namespace RelInvest.Data.Writing;

/// <summary>
/// Lets one process at a time change a file. The lock is the system's, on a file beside it that is deleted on release.
/// It therefore ends with its process: a file left by one that was killed holds nobody up, and the next run removes it.
/// </summary>
internal static class WriteLock
{
    private const int LongestName = 50;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    // Windows denies access to a lock file that is being deleted, which for a moment looks like a read-only folder.
    private static readonly TimeSpan TimeToDelete = TimeSpan.FromSeconds(OperatingSystem.IsWindows() ? 1 : 0);

    /// <summary>Waits for the lock on a path whose folder exists. Dispose of the result to release it.</summary>
    /// <exception cref="InvalidInputException">Another process kept it for longer than the patience.</exception>
    public static IDisposable Take(string path, TimeSpan? patience = null)
    {
        string name = Path.GetFileName(path);
        string lockFile = Path.Combine(Path.GetDirectoryName(path)!, $".relinvest-{Shortened(name)}.lock");
        long started = Stopwatch.GetTimestamp();
        long lastInUse = started;
        while (Stopwatch.GetElapsedTime(started) < (patience ?? Patience))
        {
            try
            {
                return new FileStream(
                    lockFile,
                    FileMode.OpenOrCreate,
                    FileAccess.Write,
                    FileShare.None,
                    0,
                    FileOptions.DeleteOnClose
                );
            }
            catch (IOException fault) when (WriteFault.IsInUse(fault))
            {
                lastInUse = Stopwatch.GetTimestamp();
                Thread.Sleep(Pause);
            }
            catch (UnauthorizedAccessException) when (Stopwatch.GetElapsedTime(lastInUse) < TimeToDelete)
            {
                Thread.Sleep(Pause);
            }
        }

        throw new InvalidInputException(
            $"{path}: another run of relinvest is still writing there, so nothing was changed. Try again when it ends."
        );
    }

    private static string Shortened(string name) => name[..Math.Min(name.Length, LongestName)];
}
