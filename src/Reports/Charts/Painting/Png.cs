using System.Buffers.Binary;
using RelInvest.Numerics;
using RelInvest.Reports.Charts.Layout;
using SkiaSharp;

namespace RelInvest.Reports.Charts.Painting;

/// <summary>A scene as a PNG that records its resolution, so that it is pasted at its true size.</summary>
internal static class Png
{
    /// <summary>At four bytes each, this keeps one figure within 400 MB.</summary>
    public const double MostPixels = 100e6;

    // The signature and the IHDR chunk, which must come first.
    private const int HeaderLength = 33;

    public static byte[] Of(Scene scene, int dpi)
    {
        double scale = scene.Zoom * dpi / 72;
        int width = (int)Math.Round(scene.Width * scale);
        int height = (int)Math.Round(scene.Height * scale);
        Guard.That(
            (double)width * height <= MostPixels,
            $"A figure of {width:N0} by {height:N0} pixels is too large. Lower --dpi or --figure-size."
        );
        using var bitmap = new SKBitmap(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque));
        using (var canvas = new SKCanvas(bitmap))
        {
            canvas.Scale((float)scale);
            ScenePainter.Paint(scene, canvas);
        }

        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData encoded = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 4))!;
        return [.. encoded.AsSpan()[..HeaderLength], .. Resolution(dpi), .. encoded.AsSpan()[HeaderLength..]];
    }

    // The pHYs chunk: length, type, pixels a metre each way, the unit, and the CRC of all but the length.
    private static byte[] Resolution(int dpi)
    {
        byte[] chunk = [0, 0, 0, 9, .. "pHYs"u8, .. new byte[8], 1, .. new byte[4]];
        int perMetre = (int)Math.Round(dpi / 0.0254);
        BinaryPrimitives.WriteInt32BigEndian(chunk.AsSpan(8), perMetre);
        BinaryPrimitives.WriteInt32BigEndian(chunk.AsSpan(12), perMetre);
        uint crc = uint.MaxValue;
        foreach (byte next in chunk.AsSpan(4..^4))
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), ~crc);
        return chunk;
    }
}
