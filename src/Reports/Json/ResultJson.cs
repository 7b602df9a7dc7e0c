using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using RelInvest.Numerics;
using RelInvest.Reports.Documents;

namespace RelInvest.Reports.Json;

/// <summary>
/// Writes a result as JSON: its public properties in order, in snake_case, then <c>warnings</c> and <c>record</c>.
/// What a result offers through methods (draws, curves) is not written, and its own lists of warnings are left to the
/// top level. <see cref="JsonSerializer"/> is not used because building its metadata takes longer than most analyses.
/// </summary>
internal static class ResultJson
{
    private static readonly ConcurrentDictionary<Type, Member[]> Members = new();

    /// <summary>The result in ASCII, indented, with a line feed at the end.</summary>
    /// <exception cref="ArithmeticException">It holds NaN, which is a bug.</exception>
    public static byte[] Write(Analysis analysis, RunRecord run)
    {
        using var bytes = new MemoryStream();
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n" };
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            json.WriteStartObject();
            WriteProperties(json, analysis.Result);
            json.WritePropertyName("warnings");
            WriteValue(json, analysis.Warnings);
            json.WritePropertyName("record");
            WriteValue(json, run);
            json.WriteEndObject();
        }

        bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    private static void WriteProperties(Utf8JsonWriter json, object value, HashSet<string>? written = null)
    {
        if (value is Merged merged)
        {
            written ??= [];
            foreach (object part in merged.Parts)
            {
                WriteProperties(json, part, written);
            }

            return;
        }

        foreach (Member member in Members.GetOrAdd(value.GetType(), MembersOf))
        {
            if (written is null || written.Add(member.Key))
            {
                json.WritePropertyName(member.Key);
                WriteValue(json, member.Property.GetValue(value));
            }
        }
    }

    private static Member[] MembersOf(Type type)
    {
        PropertyInfo[] properties = type.GetProperties(BindingFlags.Public | BindingFlags.Instance);
        return
        [
            .. properties
                .Where(property => !typeof(IEnumerable<Warning>).IsAssignableFrom(property.PropertyType))
                .OrderBy(property => property.MetadataToken)
                .Select(property => new Member(SnakeCase(property.Name), property)),
        ];
    }

    private static void WriteValue(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case null or double.PositiveInfinity or double.NegativeInfinity:
                json.WriteNullValue();
                break;
            case double.NaN:
                throw new ArithmeticException("A result holds NaN.");
            case double number:
                json.WriteNumberValue(number);
                break;
            case int or long:
                json.WriteNumberValue(Convert.ToInt64(value, null));
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case Confidence confidence:
                json.WriteNumberValue(confidence.Level);
                break;
            case string or Inference.ExposureUnit:
                json.WriteStringValue(value.ToString());
                break;
            case DateOnly day:
                json.WriteStringValue(day.ToString("O", null));
                break;
            case Enum name:
                json.WriteStringValue(SnakeCase(name.ToString()));
                break;
            case Warning warning:
                WriteValue(
                    json,
                    new
                    {
                        warning.Code,
                        warning.Message,
                        Doubt = warning.DoubtsReading,
                    }
                );
                break;
            case IDictionary entries:
                json.WriteStartObject();
                foreach (DictionaryEntry entry in entries)
                {
                    json.WritePropertyName((string)entry.Key);
                    WriteValue(json, entry.Value);
                }

                json.WriteEndObject();
                break;
            case IEnumerable items:
                json.WriteStartArray();
                foreach (object? item in items)
                {
                    WriteValue(json, item);
                }

                json.WriteEndArray();
                break;
            default:
                json.WriteStartObject();
                WriteProperties(json, value);
                json.WriteEndObject();
                break;
        }
    }

    private static string SnakeCase(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    private sealed record Member(string Key, PropertyInfo Property);
}
