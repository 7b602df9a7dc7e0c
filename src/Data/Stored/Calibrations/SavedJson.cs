using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using RelInvest.Numerics;

namespace RelInvest.Data.Stored.Calibrations;

/// <summary>The JSON idioms of a saved calibration.</summary>
internal static class SavedJson
{
    /// <summary>A member that must be there.</summary>
    public static JsonNode Member(this JsonNode node, string name) =>
        node[name] ?? throw new FormatException($"'{name}' is missing");

    public static IEnumerable<JsonNode> Items(this JsonNode node, string name) =>
        node.Member(name).AsArray().Select(item => item ?? throw new FormatException($"'{name}' has an empty entry"));

    public static JsonArray Array(IEnumerable<JsonNode?> items) => new([.. items]);

    public static JsonObject Object(IEnumerable<(string Name, JsonNode? Value)> members) =>
        new(members.Select(member => KeyValuePair.Create(member.Name, member.Value)));

    public static JsonObject Limits(Interval interval) =>
        new() { ["lower"] = interval.Lower, ["upper"] = interval.Upper };

    /// <summary>
    /// The SHA-256 of the values alone, so that an editor or a version control system may change line ends, spacing or
    /// the order of keys.
    /// </summary>
    public static string Hash(JsonNode node, string? except = null)
    {
        var text = new StringBuilder();
        Append(text, node, except);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
    }

    private static void Append(StringBuilder text, JsonNode? node, string? except = null)
    {
        switch (node?.GetValueKind() ?? JsonValueKind.Null)
        {
            case JsonValueKind.Object:
                text.Append('{');
                foreach (
                    var (name, value) in node!
                        .AsObject()
                        .Where(member => member.Key != except)
                        .OrderBy(member => member.Key, StringComparer.Ordinal)
                )
                {
                    Append(AppendText(text, name), value);
                }

                text.Append('}');
                break;
            case JsonValueKind.Array:
                text.Append('[');
                foreach (JsonNode? item in node!.AsArray())
                {
                    Append(text, item);
                }

                text.Append(']');
                break;
            case JsonValueKind.Number:
                double number = node!.AsValue().TryGetValue(out int whole) ? whole : (double)node;
                text.Append(CultureInfo.InvariantCulture, $"#{BitConverter.DoubleToInt64Bits(number + 0.0):x16}");
                break;
            case JsonValueKind.String:
                AppendText(text, (string)node!);
                break;
            case var kind:
                text.Append(
                    kind switch
                    {
                        JsonValueKind.True => 't',
                        JsonValueKind.False => 'f',
                        _ => 'n',
                    }
                );
                break;
        }
    }

    private static StringBuilder AppendText(StringBuilder text, string value) =>
        text.Append(CultureInfo.InvariantCulture, $"\"{value.Length}:{value}");
}
