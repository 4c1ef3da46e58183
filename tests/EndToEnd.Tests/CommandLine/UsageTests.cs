using System.CommandLine.Parsing;
using System.Text;
using Congener.Calibration.V1;
using Congener.Cli;
using Congener.Metrology;

namespace Congener.EndToEnd.Tests.CommandLine;

public class UsageTests
{
    [Fact]
    public void Every_verb_has_an_example_of_itself_that_the_parser_accepts()
    {
        var root = CongenerTool.Verbs();
        Assert.All(Verbs.All().Where(verb => verb.Command.Subcommands.Count == 0), verb =>
        {
            var example = Assert.Single(verb.Command.Description!.Split("\nExample: ").Skip(1));
            var words = CommandLineParser.SplitCommandLine(example).Skip(1).TakeWhile(word => word is not (">" or "|"));
            var parsed = root.Parse([.. words]);

            Assert.StartsWith(verb.Path + " ", example + " ", StringComparison.Ordinal);
            Assert.Empty(parsed.Errors.Select(error => error.Message));
            Assert.DoesNotContain(parsed.CommandResult.Tokens, token => token.Value.StartsWith('-'));
        });
    }

    [Fact]
    public void Every_option_and_argument_is_described() =>
        Assert.Empty(
            from verb in Verbs.All()
            from symbol in verb.Command.Children
            where string.IsNullOrWhiteSpace(symbol.Description)
            select $"{verb.Path} {symbol.Name}");

    [Fact]
    public async Task The_help_shows_the_example_and_the_version_is_the_engines()
    {
        Assert.Contains("Example: congener analyze ", (await TestLab.RunToolAsync("analyze", "--help")).Out);
        Assert.Equal(Engine.Version, (await TestLab.RunToolAsync("--version")).Out.Trim());
    }

    [Theory]
    [InlineData("analyse today", "analyze")]
    [InlineData("analyse --help", "analyze")]
    [InlineData("batch lst", "list")]
    [InlineData("verify", "audit verify")]
    [InlineData("version", "--version")]
    [InlineData("help", "--help")]
    [InlineData("analyze today --metod spirits", "--method")]
    [InlineData("analyze --metod spirits today", "--method")]
    [InlineData("analyze today --metod=spirits", "--method")]
    [InlineData("peaks run.cdf --chanel A", "--channel")]
    [InlineData("validate today --fromat csv", "--format")]
    [InlineData("batch list --format jsno", "json")]
    [InlineData("analyze today --lang eng", "en")]
    [InlineData("sign last aproved", "approved")]
    [InlineData("central compare --period mnth", "month")]
    [InlineData("user add anna --role reviwer", "reviewer")]
    [InlineData("init today --method mi-001-2032", "mi-001-2023")]
    [InlineData("init today --compound metanol", "methanol")]
    [InlineData("examples vodak", "vodka")]
    [InlineData("instrument log GC-1 repiar", "repair")]
    public async Task A_mistyped_name_gets_a_suggestion(string command, string meant)
    {
        using var lab = await TestLab.OpenAsync();

        (await lab.RunAsync(command.Split(' '))).Refused($"Did you mean '{meant}'?");
    }

    [Fact]
    public async Task A_mistyped_name_of_something_on_disk_or_on_record_gets_a_suggestion()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("vodka").Write("batch.csv", "metod,spirits\n");
        await lab.AnalyzeAsync(Repository.PathOf("examples/vodka"));
        await lab.RunAsync("instrument", "save", "GC-12");

        (await lab.RunAsync("analyze", Repository.PathOf("examples/vodak"))).Refused("Did you mean 'vodka'?");
        (await lab.RunAsync("analyze", folder)).Refused("Did you mean 'method'?");
        (await lab.RunAsync("batch", "show", "vodak")).Refused("Did you mean 'vodka'?");
        (await lab.RunAsync("trace", "last", "Vodak", "methanol")).Refused("Did you mean 'Vodka'?");
        (await lab.RunAsync("trace", "last", "Vodka", "metanol")).Refused("Did you mean 'methanol'?");
        (await lab.RunAsync("instrument", "show", "GC-21")).Refused("Did you mean 'GC-12'?");
        (await lab.RunAsync("specification", "show", "brandi")).Refused("Did you mean 'brandy'?");
    }

    [Fact]
    public async Task A_name_that_starts_like_an_option_can_follow_two_dashes() =>
        Assert.Contains("--run.cdf: there is no such file", (await TestLab.RunToolAsync("peaks", "--", "--run.cdf")).Error);

    [Fact]
    public async Task No_report_replaces_a_sheet_of_its_batch()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("vodka");
        var sheet = folder.PathOf("sequence.csv");

        (await lab.RunAsync("validate", folder, "--report", sheet)).Refused("would replace 'sequence.csv'");
        (await lab.RunAsync("report", "last", sheet)).Refused("would replace 'sequence.csv'");
        Assert.Equal(2, (await lab.RunAsync("batch", "show", "last", "--report", sheet)).Exit);
        Assert.Equal(File.ReadAllBytes(Repository.PathOf("examples/vodka/sequence.csv")), File.ReadAllBytes(sheet));
    }

    [Fact]
    public async Task A_method_file_may_be_in_a_windows_code_page()
    {
        const string Title = "Летучие компоненты плодовых водок";
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder();
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        File.WriteAllBytes(folder.PathOf("ours.yaml"), cyrillic.GetBytes($"name: ours\nextends: spirits\ntitle_ru: {Title}\n"));

        var shown = await lab.RunAsync("method", "show", folder.PathOf("ours.yaml"), "--format", "json");

        Assert.Equal(Title, shown.Json<GetMethodResponse>().Method.TitleRu);
    }

    [Fact]
    public async Task A_time_in_csv_is_in_utc()
    {
        using var lab = await TestLab.OpenAsync();
        await lab.AnalyzeAsync(Repository.PathOf("examples/vodka"));

        Assert.Matches(@",\d{4}-\d\d-\d\dT[\d:.]+Z,", (await lab.RunAsync("batch", "list", "--format", "csv")).Out);
    }
}
