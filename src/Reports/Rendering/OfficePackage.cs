using System.IO.Compression;
using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;

namespace RelInvest.Reports.Rendering;

/// <summary>
/// What Word and PowerPoint files share. Every part gets a fixed id, so that the same report gives the same bytes.
/// </summary>
internal static class OfficePackage
{
    /// <summary>Adds a part from the embedded XML file of that name.</summary>
    public static T Embed<T>(this OpenXmlPartContainer parent, string name)
        where T : OpenXmlPart, IFixedContentTypePart
    {
        using Stream xml = Resources.Open(name + ".xml");
        T part = parent.AddNewPart<T>(name);
        part.FeedData(xml);
        return part;
    }

    public static void Fill(this OpenXmlPart part, XElement root)
    {
        using Stream stream = part.GetStream(FileMode.Create);
        root.Save(stream, SaveOptions.DisableFormatting);
    }

    public static void Describe(this OpenXmlPackage package, CoreFilePropertiesPart part, string title)
    {
        XNamespace core = "http://schemas.openxmlformats.org/package/2006/metadata/core-properties";
        XNamespace dublin = "http://purl.org/dc/elements/1.1/";
        package.ChangeIdOfPart(part, "properties");
        part.Fill(
            new XElement(
                core + "coreProperties",
                new XAttribute(XNamespace.Xmlns + "cp", core),
                new XAttribute(XNamespace.Xmlns + "dc", dublin),
                new XElement(dublin + "title", title)
            )
        );
    }

    /// <summary>The bytes of a closed package, less the clock's stamp on each entry.</summary>
    public static byte[] WithoutTimes(MemoryStream package)
    {
        using (var zip = new ZipArchive(package, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in zip.Entries)
            {
                entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
            }
        }

        return package.ToArray();
    }
}
