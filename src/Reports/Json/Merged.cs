namespace RelInvest.Reports.Json;

/// <summary>Several objects written as one JSON object, such as a result and the unit that it is in. The first to have a key gives it.</summary>
internal sealed record Merged(params object[] Parts);
