using System.Text;

namespace RelInvest.Data.Sources.Workbooks;

/// <summary>
/// A cursor over XML in the plain form that spreadsheets write, several times faster than the general parser.
/// It takes nothing that it is unsure of, such as a comment, a prefixed element or a numbered character.
/// </summary>
/// <param name="bytes">Valid UTF-8.</param>
/// <param name="start">Where the stretch to be read starts.</param>
/// <param name="end">Where it ends.</param>
internal sealed class PlainXml(byte[] bytes, int start, int end)
{
    private const int MostDigits = 9;

    private readonly byte[] xml = bytes;
    private int at = start;
    private int nameStart,
        nameEnd,
        valueStart,
        valueEnd;

    public bool IsAtEnd
    {
        get
        {
            SkipSpace();
            return at == end;
        }
    }

    /// <summary>The name of the attribute last taken.</summary>
    public ReadOnlySpan<byte> Name => new(xml, nameStart, nameEnd - nameStart);

    /// <summary>The value of the attribute, or the text, last taken.</summary>
    public ReadOnlySpan<byte> Value => new(xml, valueStart, valueEnd - valueStart);

    /// <summary>The name of the attribute last taken if it is one letter, as those of cells are; else 0.</summary>
    public char Letter => nameEnd == nameStart + 1 ? (char)xml[nameStart] : '\0';

    /// <summary><see cref="Value"/> as a whole number; -1 if it is none.</summary>
    public int WholeValue => Whole(valueStart);

    /// <summary>The column, from 0, of a <see cref="Value"/> such as C7; -1 for anything else.</summary>
    public int ColumnValue
    {
        get
        {
            int column = 0;
            int next = valueStart;
            for (; next < valueEnd && next < valueStart + 3 && xml[next] is >= (byte)'A' and <= (byte)'Z'; next++)
            {
                column = (26 * column) + (xml[next] - 'A') + 1;
            }

            return Whole(next) < 0 ? -1 : column - 1;
        }
    }

    /// <summary>Takes this markup if it comes next, after any white space.</summary>
    public bool Take(string markup)
    {
        if (at < end && xml[at] <= ' ')
        {
            SkipSpace();
        }

        int from = at;
        if (end - from < markup.Length)
        {
            return false;
        }

        for (int i = 0; i < markup.Length; i++)
        {
            if (xml[from + i] != markup[i])
            {
                return false;
            }
        }

        at = from + markup.Length;
        return true;
    }

    /// <summary>
    /// Takes a space and an attribute if they come next, and sets <see cref="Name"/> and <see cref="Value"/>.
    /// </summary>
    public bool TakeAttribute()
    {
        byte[] text = xml;
        int next = at + 1;
        if (next >= end || text[at] != ' ' || !IsLetter(text[next]))
        {
            return false;
        }

        nameStart = next;
        while (next < end && (IsLetter(text[next]) || text[next] is >= (byte)'0' and <= (byte)':'))
        {
            next++;
        }

        nameEnd = next;
        if (next + 2 >= end || text[next] != '=' || text[next + 1] is not ((byte)'"' or (byte)'\''))
        {
            return false;
        }

        byte quote = text[next + 1];
        valueStart = next + 2;
        for (next = valueStart; next < end && text[next] != quote; next++)
        {
            if (text[next] is < (byte)' ' or (byte)'<' or (byte)'&')
            {
                return false;
            }
        }

        valueEnd = next;
        at = Math.Min(next + 1, end);
        return next < end;
    }

    /// <summary>
    /// Takes the text up to the next tag as <see cref="Value"/>, and then that tag if it is this one.
    /// </summary>
    public bool TakeContent(string endTag)
    {
        byte[] text = xml;
        int next = at;
        while (next < end && text[next] != '<')
        {
            next++;
        }

        valueStart = at;
        valueEnd = at = next;
        return Take(endTag);
    }

    public bool ValueIs(string ascii)
    {
        bool same = valueEnd - valueStart == ascii.Length;
        for (int i = 0; same && i < ascii.Length; i++)
        {
            same = xml[valueStart + i] == ascii[i];
        }

        return same;
    }

    /// <summary>Takes a <c>t</c> element, and gives its text; null if none comes next, or it is not plain.</summary>
    /// <param name="likely">A string to give in place of a new one, should it be the text.</param>
    public string? TakeTextElement(string? likely = null)
    {
        if (!Take("<t>") && !Take("<t xml:space=\"preserve\">"))
        {
            return Take("<t/>") ? "" : null;
        }

        if (!TakeContent("</t>"))
        {
            return null;
        }

        if (likely is not null && IsVerbatim() && ValueIs(likely))
        {
            return likely;
        }

        string? text = Text();
        return text is not null && text.Contains('_') ? text.Replace(WorksheetXml.CarriageReturn, "") : text;
    }

    /// <summary>
    /// <see cref="Value"/> with its five named entities written out; null if it needs more than that.
    /// </summary>
    public string? Text()
    {
        string text = Encoding.UTF8.GetString(xml, valueStart, valueEnd - valueStart);
        if (IsVerbatim())
        {
            return text;
        }

        foreach (char character in text)
        {
            if (character is (< ' ' and not ('\t' or '\n')) or >= '\uFFFE')
            {
                return null;
            }
        }

        string written = text.Replace("&lt;", "<").Replace("&gt;", ">").Replace("&quot;", "\"").Replace("&apos;", "'");
        bool needsMore = text.Contains("]]>") || written.Replace("&amp;", "").Contains('&');
        return needsMore ? null : written.Replace("&amp;", "&");
    }

    private static bool IsLetter(byte character) => (uint)((character | 0x20) - 'a') <= 'z' - 'a';

    /// <summary>Whether the value is printable ASCII with nothing that could be markup or an escape.</summary>
    private bool IsVerbatim()
    {
        for (int next = valueStart; next < valueEnd; next++)
        {
            if (xml[next] is < (byte)' ' or > (byte)'~' or (byte)'&' or (byte)'>' or (byte)'_')
            {
                return false;
            }
        }

        return true;
    }

    private int Whole(int from)
    {
        int number = from < valueEnd && valueEnd - from <= MostDigits ? 0 : -1;
        for (int next = from; next < valueEnd && number >= 0; next++)
        {
            int digit = xml[next] - '0';
            number = digit is >= 0 and <= 9 ? (10 * number) + digit : -1;
        }

        return number;
    }

    private void SkipSpace()
    {
        while (at < end && xml[at] is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t')
        {
            at++;
        }
    }
}
