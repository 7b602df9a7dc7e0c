using System.Runtime.InteropServices;
using RelInvest.Numerics;

namespace RelInvest.Data.Writing;

/// <summary>
/// Changes to files that take effect together. Each file is first written under a temporary name beside its target, so
/// that a full disk is met before anything is replaced. Then all are renamed, and the renames are undone if one fails.
/// </summary>
internal sealed class Staging
{
    private readonly HashSet<string> inputs;
    private readonly List<Change> changes = [];
    private readonly List<string> madeFolders = [];
    private readonly Lock gate = new();
    private IDisposable? writeLock;
    private bool interrupted;

    // The user's file that was last read or moved, which is the one to name if it is in use.
    private string? touched;

    private Staging(IEnumerable<string> inputs) =>
        this.inputs = inputs.Where(File.Exists).Select(RealPath.Of).ToHashSet(RealPath.Comparer);

    /// <summary>Makes all the changes that <paramref name="stage"/> asks for, or none.</summary>
    /// <param name="destination">The file or folder that messages name.</param>
    /// <param name="inputs">Paths of the run's inputs, which are never replaced or removed.</param>
    /// <param name="stage">Asks for the changes.</param>
    /// <exception cref="InvalidInputException">They cannot be made.</exception>
    public static void Run(string destination, IEnumerable<string> inputs, Action<Staging> stage)
    {
        Guard.That(
            !string.IsNullOrWhiteSpace(destination) && !destination.Contains('\0'),
            "The name of the file or folder to write is empty or not valid."
        );
        var staging = new Staging(inputs);
        using PosixSignalRegistration interrupt = staging.DiscardOn(PosixSignal.SIGINT);
        using PosixSignalRegistration terminate = staging.DiscardOn(PosixSignal.SIGTERM);
        using PosixSignalRegistration hangUp = staging.DiscardOn(PosixSignal.SIGHUP);
        try
        {
            stage(staging);
            staging.Uninterrupted(staging.Commit);
        }
        catch (Exception fault) when (WriteFault.IsInUse(fault))
        {
            throw new InvalidInputException(
                $"{staging.touched ?? destination} is open in another program, so nothing was changed. "
                    + "Close it and try again.",
                fault
            );
        }
        catch (Exception fault) when (WriteFault.Is(fault))
        {
            throw new InvalidInputException(
                $"{destination}: cannot write there, and nothing was changed. {WriteFault.Explain(fault)}",
                fault
            );
        }
        finally
        {
            staging.Uninterrupted(staging.Discard);
        }
    }

    /// <summary>Keeps out other runs that reserve this path, until the changes are made or discarded.</summary>
    public void Reserve(string path)
    {
        string target = Path.GetFullPath(path);
        Uninterrupted(() => MakeFolder(Path.GetDirectoryName(target)!));

        // The wait is outside the gate, so that Ctrl-C ends it.
        writeLock = WriteLock.Take(target);
    }

    /// <summary>Opens a file that is about to be changed, even if an editor has it open.</summary>
    public FileStream Read(string path)
    {
        touched = path;
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    /// <summary>Asks for a file to be made or replaced.</summary>
    public void Add(string path, Action<Stream> write)
    {
        RequireFile(path);
        FileStream? stream = null;
        Uninterrupted(() =>
        {
            string temporary = TemporaryBeside(path);
            MakeFolder(Path.GetDirectoryName(temporary)!);
            stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete);
            changes.Add(new Change(path, temporary));
        });
        using (stream)
        {
            write(stream!);
        }
    }

    /// <summary>Asks for a file to be removed. False if it is an input, which stays.</summary>
    public bool Remove(string path)
    {
        if (IsInput(path))
        {
            return false;
        }

        Uninterrupted(() => changes.Add(new Change(path, Temporary: null)));
        return true;
    }

    /// <summary>Refuses a path that is a folder or an input.</summary>
    public void RequireFile(string path)
    {
        Guard.That(
            !Path.EndsInDirectorySeparator(path) && !Directory.Exists(path),
            $"{path} is a folder, but a file is to be written there. Choose another name."
        );
        Guard.That(!IsInput(path), $"{path} is an input of this run and would be overwritten. Write somewhere else.");
    }

    private static string TemporaryBeside(string path) =>
        Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, $".relinvest-{Guid.NewGuid():N}.tmp");

    // For steps whose failure must not hide the fault that led to them.
    private static bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception fault) when (WriteFault.Is(fault))
        {
            return false;
        }
    }

    private bool IsInput(string path) => inputs.Count > 0 && File.Exists(path) && inputs.Contains(RealPath.Of(path));

    // The handler waits for a commit that is under way, and the process ends when it returns.
    private PosixSignalRegistration DiscardOn(PosixSignal signal) => PosixSignalRegistration.Create(signal, _ =>
        {
            lock (gate)
            {
                interrupted = true;
                Discard();
            }
        });

    private void Uninterrupted(Action step)
    {
        lock (gate)
        {
            Guard.That(!interrupted, "Interrupted; no file was left half written.");
            step();
        }
    }

    private void MakeFolder(string folder)
    {
        if (Directory.Exists(folder))
        {
            return;
        }

        Guard.That(!File.Exists(folder), $"{folder} is a file, but a folder is needed there. Choose another name.");
        MakeFolder(Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException($"There is no {folder}."));
        madeFolders.Add(Directory.CreateDirectory(folder).FullName);
    }

    private void Commit()
    {
        // One rename leaves no moment at which a reader finds no file. Windows refuses it while the file is being read.
        bool done =
            changes is [{ Temporary: { } temporary } only]
            && Try(() => File.Move(temporary, only.Target, overwrite: true));
        if (!done)
        {
            SwapAll();
            RemoveEmptiedFolders();
        }

        changes.Clear();
        madeFolders.Clear();
    }

    // Each earlier file is moved aside, and deleted only when every new one is in place.
    private void SwapAll()
    {
        Stack<(string From, string To)> moves = [];
        List<string> earlier = [];
        try
        {
            foreach (Change change in changes)
            {
                touched = change.Target;
                if (File.Exists(change.Target))
                {
                    earlier.Add(TemporaryBeside(change.Target));
                    Move(change.Target, earlier[^1]);
                }

                if (change.Temporary is not null)
                {
                    Move(change.Temporary, change.Target);
                }
            }
        }
        catch
        {
            foreach ((string from, string to) in moves)
            {
                Try(() => File.Move(to, from));
            }

            throw;
        }

        earlier.ForEach(path => Try(() => File.Delete(path)));

        void Move(string from, string to)
        {
            File.Move(from, to, overwrite: true);
            moves.Push((from, to));
        }
    }

    private void RemoveEmptiedFolders()
    {
        foreach (Change removal in changes.Where(change => change.Temporary is null))
        {
            var folder = new DirectoryInfo(Path.GetDirectoryName(Path.GetFullPath(removal.Target))!);
            if (folder.LinkTarget is null)
            {
                // This fails, as it should, on a folder that holds anything else.
                Try(folder.Delete);
            }
        }
    }

    private void Discard()
    {
        foreach (string temporary in changes.Select(change => change.Temporary).OfType<string>())
        {
            Try(() => File.Delete(temporary));
        }

        writeLock?.Dispose();
        foreach (string folder in Enumerable.Reverse(madeFolders))
        {
            Try(() => Directory.Delete(folder));
        }

        changes.Clear();
        madeFolders.Clear();
    }

    /// <param name="Target">The file's path as the user would know it.</param>
    /// <param name="Temporary">Where its new content waits; null if it is to be removed.</param>
    private sealed record Change(string Target, string? Temporary);
}
