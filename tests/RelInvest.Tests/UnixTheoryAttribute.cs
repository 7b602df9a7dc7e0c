namespace RelInvest.Tests;

/// <summary>A theory that needs sh, and so is skipped on Windows.</summary>
public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs sh." : null;
}
