using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Congener.Cli;
using UglyToad.PdfPig;

namespace Congener.EndToEnd.Tests.Analyses;

/// <summary>The built-in examples pass in Package.Tests, where the tool is installed.</summary>
public sealed class SelftestTests : IDisposable
{
    private const string Heading = "example,method,quantity,name,compound,check,expected,tolerance,origin\n";

    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task A_wrong_or_absent_value_fails_it_and_the_report_says_which()
    {
        await RunAsync("examples", "vodka", folder.PathOf("vodka"));
        Directory.CreateDirectory(folder.PathOf("empty"));
        folder.Write("answers.csv", Heading + """
            empty,spirits,result,Vodka,methanol,,0,1,computed
            vodka,spirits,result,Vodka,acetaldehyde,,2.68,0.005,printed
            vodka,spirits,result,Vodka,2-propanol,,2.68,0.005,printed
            vodka,spirits,result,Gin,methanol,,0,1000,printed
            vodka,spirits,result,Vodka,,,75,1000000,printed
            vodka,spirits,reported,Vodka,methanol,,75.0,,printed
            vodka,spirits,reported,Vodka,methanol,,75,,printed
            """);

        var outcome = await RunAsync(
            "selftest", "--examples", folder, "--report", folder.PathOf("r.pdf"), "--lang", "ru", "--format", "json",
            "--data", folder.PathOf("records"));

        Assert.True(outcome.Exit == 1, outcome.Error);
        var printed = JsonNode.Parse(outcome.Out)!;
        var values = printed["commands"]!.AsArray().SelectMany(command => command!["values"]!.AsArray()).ToList();
        Assert.Equal(
            [false, true, false, false, false, true, false, true, true],
            values.Select(value => (bool)value!["passed"]!));
        Assert.Equal(2.66, (double)values[2]!["observed"]!, 0.005);
        Assert.Contains("sequence", (string?)printed["commands"]![0]!["complaint"], StringComparison.Ordinal);
        Assert.False(Path.Exists(folder.PathOf("records")));

        using var report = PdfDocument.Open(folder.PathOf("r.pdf"));
        var text = string.Join(' ', report.GetPages().SelectMany(page => page.GetWords()));
        string[] wanted =
        [
            "расходятся с ответами 5 из 9", "НЕВЕРНО", "2,68", "Подпись", "Он не является",
            Sha256(folder.PathOf("vodka/sequence.csv")), Sha256(typeof(CongenerTool).Assembly.Location),
        ];
        Assert.All(wanted, part => Assert.Contains(part, text, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", "has no answers")]
    [InlineData("gin,spirits,exit,,,,0,,", "line 2: there is no example 'gin'")]
    [InlineData(".,spirits,colour,,,,0,,", "line 2: the quantity 'colour' is none of")]
    [InlineData(".,spirits,result,Vodka,methanol,,2,68,0,005,printed", "line 2: it has 11 cells")]
    [InlineData(".,spirits,result,Vodka,methanol,,2.68,Infinity,printed", "is not a number with a tolerance")]
    [InlineData(".,spirits,result,Vodka,methanol,,,,printed", "no value is expected")]
    public async Task Faulty_answers_are_refused(string line, string cause)
    {
        folder.Write("answers.csv", Heading + line);

        (await RunAsync("selftest", "--examples", folder, "--report", folder.PathOf("r.pdf"))).Refused(cause);
    }

    [Fact]
    public async Task Every_example_is_listed_and_a_copy_never_replaces_a_users_file()
    {
        var listed = JsonNode.Parse((await RunAsync("examples", "--format", "json")).Out)!["examples"]!.AsArray();
        Assert.Equal(
            Directory.GetDirectories(Repository.PathOf("examples")).Select(Path.GetFileName).Order(),
            listed.Select(example => (string?)example!["name"]).Order());

        folder.Write("solutions.csv", "mine");
        (await RunAsync("examples", "vodka", folder)).Refused("solutions.csv' exists");
        (await RunAsync("examples", "vodak", folder)).Refused("Did you mean 'vodka'?");
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(folder))));
    }

    public void Dispose() => folder.Dispose();

    private static string Sha256(string path) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));

    private static async Task<Outcome> RunAsync(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var exit = await CongenerTool.RunAsync(arguments, output, error, TestLab.Cancel);
        return new Outcome(exit, output.ToString(), error.ToString());
    }
}
