using System.Text;
using Congener.EndToEnd.Tests.Operation;
using Congener.EndToEnd.Tests.Reports;

namespace Congener.EndToEnd.Tests.Manual;

/// <summary>The pages' paths are relative and a process has one current folder, so no other test runs meanwhile.</summary>
[Collection(nameof(Alone))]
public sealed class WalkthroughTests : IDisposable
{
    private readonly ScratchFolder desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public async Task The_readme_does_what_it_shows()
    {
        var examples = Repository.PathOf("examples");
        foreach (var file in Directory.EnumerateFiles(examples, "*", SearchOption.AllDirectories))
        {
            var copy = desk.PathOf(Path.GetRelativePath(Repository.Root, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        Assert.Equal("analyze, trace, report, peaks, compare, init", await FollowAsync("README.md", Encoding.UTF8));
        ReportText.Of(desk.PathOf("report.pdf")).Holds("Протокол испытаний", "60,5");
    }

    [Fact]
    public async Task The_first_batch_ends_in_a_signed_report()
    {
        Assert.Equal(
            "init, analyze exits 2, analyze, trace, lab, sign, report", await FollowAsync("docs/first-batch.md", Encoding.UTF8));
        ReportText.Of(desk.PathOf("today.pdf")).Holds("Spirits Laboratory", "Approved by", "2026-03-04", "46.1").Lacks("DRAFT");
    }

    [Fact]
    public async Task The_russian_quick_start_ends_in_a_signed_report_of_one_sample()
    {
        var excel = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;

        Assert.Equal("analyze exits 1, review, lab, sign, report", await FollowAsync("docs/quick-start.ru.md", excel));
        ReportText.Of(desk.PathOf("протокол.pdf"))
            .Holds("Лаборатория спиртных напитков", "Утверждён", "44,7 ± 2,3").Lacks("ЧЕРНОВИК", "Бренди");
    }

    [Theory]
    [InlineData("a  46.1\n...\nc ...", true)]
    [InlineData("a  46.2\n...", false)]
    [InlineData("a  46.1\nc d", false)]
    [InlineData("...\nb", false)]
    [InlineData("...\nc d\n...\nb\n...", false)]
    public void Only_a_gap_may_differ_from_what_was_printed(string shown, bool matches) =>
        Assert.Equal(matches, new Transcript().Matches(shown, "a 46.1\n\nb\nc d\n"));

    private async Task<string> FollowAsync(string page, Encoding sheets)
    {
        using var lab = await TestLab.OpenAsync();
        var (reader, before) = (new Reader(lab), Environment.CurrentDirectory);
        Environment.CurrentDirectory = desk;
        try
        {
            await reader.FollowAsync(Page.Read(page), sheets);
            return reader.Done;
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }
}
