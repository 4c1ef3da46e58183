using Congener.Metrology;
using SkiaSharp;

namespace Congener.Documents.Rendering;

/// <summary>A lab's logo, redrawn as a plain PNG on white, which every format can hold.</summary>
public sealed record Logo(byte[] Png, int Width, int Height)
{
    public const int LargestBytes = 256 << 10;

    private const int LongestSide = 4000, LongestSideKept = 600;

    /// <exception cref="BadInputException">It is no PNG or JPEG picture, or is too large.</exception>
    public static Logo Read(byte[] file)
    {
        if (file.Length > LargestBytes)
        {
            throw new BadInputException($"The logo is larger than {LargestBytes >> 10} KiB.");
        }

        using var data = SKData.CreateCopy(file);
        using var codec = SKCodec.Create(data);
        if (codec is not { EncodedFormat: SKEncodedImageFormat.Png or SKEncodedImageFormat.Jpeg })
        {
            throw new BadInputException("The logo is not a PNG or JPEG picture.");
        }

        var side = Math.Max(codec.Info.Width, codec.Info.Height);
        if (side > LongestSide)
        {
            throw new BadInputException($"The logo is more than {LongestSide} pixels wide or high.");
        }

        using var bitmap = new SKBitmap(new SKImageInfo(codec.Info.Width, codec.Info.Height));
        if (codec.GetPixels(bitmap.Info, bitmap.GetPixels()) != SKCodecResult.Success)
        {
            throw new BadInputException("The logo's file is damaged.");
        }

        var scale = Math.Min(1, (double)LongestSideKept / side);
        var (width, height) = ((int)Math.Ceiling(bitmap.Width * scale), (int)Math.Ceiling(bitmap.Height * scale));
        using var surface = SKSurface.Create(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque));
        using var picture = SKImage.FromBitmap(bitmap);
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.DrawImage(
            picture, new SKRect(0, 0, width, height), new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));
        using var redrawn = surface.Snapshot();
        using var png = redrawn.Encode(SKEncodedImageFormat.Png, 100);
        return new Logo(png.ToArray(), width, height);
    }
}
