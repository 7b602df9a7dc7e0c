using System.Text;
using System.Text.Unicode;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>A part of an .xlsx file, cut into the content of its one long element and all the rest.</summary>
/// <param name="Content">What lies within the element.</param>
/// <param name="Rest">The part with that element emptied, for the general parser to read and check.</param>
/// <param name="Length">The bytes in the content.</param>
internal sealed record PlainPart(PlainXml Content, byte[] Rest, int Length)
{
    /// <summary>Null unless the part is UTF-8 and has the element, with no prefix and no comment before it.</summary>
    public static PlainPart? Of(byte[] part, string element)
    {
        ReadOnlySpan<byte> xml = part;
        int open = xml.IndexOf(Encoding.UTF8.GetBytes($"<{element}"));
        int end = xml.LastIndexOf(Encoding.UTF8.GetBytes($"</{element}>"));
        if (open < 0 || end < open || !Utf8.IsValid(xml))
        {
            return null;
        }

        int start = open + xml[open..].IndexOf((byte)'>') + 1;
        if (start > end || !IsPlainOpening(Encoding.UTF8.GetString(xml[..start])))
        {
            return null;
        }

        byte[] rest = new byte[start + part.Length - end];
        Array.Copy(part, rest, start);
        Array.Copy(part, end, rest, start, part.Length - end);
        return new PlainPart(new PlainXml(part, start, end), rest, end - start);
    }

    private static bool IsPlainOpening(string opening)
    {
        bool isUtf8 =
            !opening.Contains("encoding")
            || opening.Replace('\'', '"').Contains("encoding=\"utf-8\"", StringComparison.OrdinalIgnoreCase);
        bool leavesInstructionOpen =
            opening.LastIndexOf("<?", StringComparison.Ordinal) > opening.LastIndexOf("?>", StringComparison.Ordinal);
        return isUtf8 && !leavesInstructionOpen && !opening.Contains("<!");
    }
}
