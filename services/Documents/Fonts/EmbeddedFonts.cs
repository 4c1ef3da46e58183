namespace Congener.Documents.Fonts;

/// <summary>Fonts that travel with the program, so that a document looks the same on a machine that has none.</summary>
public static class EmbeddedFonts
{
    /// <summary>DejaVu Sans as TrueType; it covers Cyrillic and ± µ ≤ №.</summary>
    public static Stream OpenRegular() => typeof(EmbeddedFonts).Assembly.GetManifestResourceStream("DejaVuSans.ttf")!;

    public static Stream OpenBold() => typeof(EmbeddedFonts).Assembly.GetManifestResourceStream("DejaVuSans-Bold.ttf")!;
}
