using System.Reflection;

namespace RelInvest.Workflows;

/// <summary>The release that a report or a saved file says it came from.</summary>
internal static class Release
{
    public static string Version =>
        typeof(Release).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
