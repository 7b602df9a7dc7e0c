namespace RelInvest.Reports.Json;

/// <summary>
/// Several objects written as one JSON object, such as a result and its unit. The first to have a key gives it.
/// </summary>
internal sealed record Merged(params object[] Parts);
