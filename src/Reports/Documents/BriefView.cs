namespace RelInvest.Reports.Documents;

/// <summary>
/// The short form of a report: its findings, what could void them, one table, the key figures and how to get the rest.
/// </summary>
internal static class BriefView
{
    /// <summary>
    /// The brief report. Each part of a joint one keeps only its first figure marked as key, and a table only if the
    /// opening has none.
    /// </summary>
    public static Document Brief(this Document document)
    {
        Document opening = Keeping(document, [.. Chosen<TableBlock>(document).Take(1), .. Chosen<Figure>(document)]);
        int tables = Chosen<TableBlock>(document).Length > 0 ? 0 : 1;
        Document[] parts =
        [
            .. document.Parts.Select(part =>
                Keeping(
                    part,
                    [
                        .. Chosen<TableBlock>(part).Take(tables),
                        .. Chosen<Figure>(part).Where(figure => figure.Key).Take(1),
                    ]
                )
            ),
        ];
        Block[] record =
        [
            .. document.Record.Blocks.Where(block => !block.Detail),
            new Paragraph("The full report, without --brief, has the other results, the checks and the methods."),
        ];
        return opening.WithParts(parts) with { Record = new Section("Record", record) };
    }

    // Those marked as key, or else the first.
    private static Block[] Chosen<T>(Document document)
        where T : Block
    {
        T[] all =
        [
            .. document.Sections.Where(section => !section.Appendix).SelectMany(section => section.Blocks).OfType<T>(),
        ];
        return Array.Exists(all, block => block.Key) ? [.. all.Where(block => block.Key)] : [.. all.Take(1)];
    }

    private static Document Keeping(Document document, Block[] kept) =>
        document with
        {
            Sections =
            [
                .. document
                    .Sections.Select(section =>
                        section with
                        {
                            Blocks =
                            [
                                .. section.Blocks.Where(block =>
                                    section.Key || kept.Any(one => ReferenceEquals(one, block))
                                ),
                            ],
                        }
                    )
                    .Where(section => section.Blocks.Count > 0),
            ],
        };
}
