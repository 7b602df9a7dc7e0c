namespace RelInvest.Data.Writing;

/// <summary>Why a write failed and what to do about it, without the temporary names in the system's message.</summary>
internal static class WriteFault
{
    // On Unix the HResult is errno; on Windows it wraps the Win32 code.
    private const int NoSpace = 28,
        ReadOnly = 30,
        QuotaLinux = 122,
        QuotaMac = 69,
        LockedLinux = 11,
        LockedMac = 35;
    private const int Win32 = unchecked((int)0x80070000);
    private const int WindowsDiskFull = Win32 | 112,
        WindowsHandleDiskFull = Win32 | 39;
    private const int WindowsInUse = Win32 | 32,
        WindowsLocked = Win32 | 33;

    /// <summary>Whether the system refused, as against a bug of ours.</summary>
    public static bool Is(Exception fault) => fault is IOException or UnauthorizedAccessException || IsTooLarge(fault);

    /// <summary>Whether another program holds the file.</summary>
    public static bool IsInUse(Exception fault) =>
        fault is IOException { HResult: WindowsInUse or WindowsLocked or LockedLinux or LockedMac };

    public static string Explain(Exception fault) =>
        fault switch
        {
            { HResult: NoSpace or QuotaLinux or QuotaMac or WindowsDiskFull or WindowsHandleDiskFull } =>
                "The disk is full. Free some space or choose another place.",
            UnauthorizedAccessException or { HResult: ReadOnly } =>
                "The place is read-only or you lack permission. Choose another place.",
            PathTooLongException => "The name is too long. Choose a shorter one.",
            FileNotFoundException or DirectoryNotFoundException =>
                "The system does not allow a file to be made there. Choose another place.",
            _ when IsTooLarge(fault) => "The file would be larger than the system allows there.",
            _ => fault.Message,
        };

    // This is how .NET reports a limit on the size of files.
    private static bool IsTooLarge(Exception fault) =>
        fault
            is ArgumentOutOfRangeException { ParamName: "value", Source: "System.Private.CoreLib" or "System.Console" };
}
