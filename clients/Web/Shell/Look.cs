using MudBlazor;

namespace Congener.Web.Shell;

public static class Look
{
    /// <summary>The machine's own fonts, and colours that keep a contrast of 4.5 on white.</summary>
    public static MudTheme Theme { get; } = new()
    {
        PaletteLight = new PaletteLight
        {
            Primary = "#17508f",
            Error = "#b3261e",
            Background = "#f4f6f9",
            TextPrimary = "#1b2430",
            TextSecondary = "#515c6b",
        },
        Typography = new Typography
        {
            Default = new DefaultTypography
            {
                FontFamily = ["-apple-system", "Segoe UI", "Liberation Sans", "Arial", "DejaVu Sans Condensed", "sans-serif"],
            },
            Button = new ButtonTypography { TextTransform = "none", FontWeight = "600", LetterSpacing = "0" },
        },
    };
}
