using System.CommandLine;
using System.Text;
using Congener.Documents.Plots;

namespace Congener.Cli.Common;

/// <summary>The file that <c>--plot</c> writes.</summary>
internal static class Pictures
{
    public static Option<string> Option(string what, string remark = "") =>
        OutputFiles.Option("--plot", $"Draw {what} as .svg or .png.{remark}", ".svg", ".png");

    public static byte[] Render(string path, Drawing drawing) =>
        OutputFiles.Is(path, ".png") ? PngRenderer.Render(drawing) : Encoding.UTF8.GetBytes(SvgRenderer.Render(drawing));

    public static void Save(string path, Drawing drawing) => OutputFiles.Save(path, Render(path, drawing));
}
