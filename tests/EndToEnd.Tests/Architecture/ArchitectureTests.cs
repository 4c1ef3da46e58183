using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Congener.EndToEnd.Tests.Architecture;

public partial class ArchitectureTests
{
    public static TheoryData<string> Services =>
    [
        .. Directory.GetDirectories(Repository.PathOf("services")).Select(folder => Path.GetFileName(folder))
            .Where(name => File.Exists(Repository.PathOf("services", name, name + "Host.cs")) && name != "Standalone"),
    ];

    [Theory]
    [MemberData(nameof(Services))]
    public void A_service_references_no_other_service(string service)
    {
        var references = References(Repository.PathOf("services", service, service + ".csproj"));

        Assert.Contains("Platform", references);
        Assert.Empty(references.Except(["Platform", "Metrology", "Documents", "Contracts", "Sdk", "LiveRuns"]));
    }

    [Theory]
    [MemberData(nameof(Services))]
    public void The_science_knows_nothing_of_the_store_or_of_grpc(string service) =>
        Assert.DoesNotContain(
            Sources(service), file => !Plumbing().IsMatch(file) && Infrastructure().IsMatch(File.ReadAllText(file)));

    [Fact]
    public void Metrology_does_no_input_or_output()
    {
        Assert.Empty(References(Repository.PathOf("services", "Metrology", "Metrology.csproj")));
        Assert.DoesNotContain(Sources("Metrology"), file => InputOrOutput().IsMatch(File.ReadAllText(file)));
    }

    [Theory]
    [MemberData(nameof(Services))]
    public void No_code_branches_on_a_methods_name(string service) =>
        Assert.DoesNotContain(Sources(service), file => NameComparison().IsMatch(File.ReadAllText(file)));

    private static List<string> References(string project) =>
    [
        .. XDocument.Load(project).Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension((string?)reference.Attribute("Include") ?? "")),
    ];

    private static IEnumerable<string> Sources(string project) =>
        Directory.EnumerateFiles(Repository.PathOf("services", project), "*.cs", SearchOption.AllDirectories)
            .Where(file => !Generated().IsMatch(Path.GetRelativePath(Repository.Root, file)));

    [GeneratedRegex(@"(Api|Step|Records|Service|Worker|Host|Program)\.cs$")]
    private static partial Regex Plumbing();

    // Reading YAML is no plumbing.
    [GeneratedRegex(@"\b(Grpc\.|Marten\b|Npgsql\b|StackExchange\.|Congener\.Platform\.(?!Yaml))")]
    private static partial Regex Infrastructure();

    [GeneratedRegex(@"\b(File|Directory|Console)\.[A-Z]|System\.Net")]
    private static partial Regex InputOrOutput();

    [GeneratedRegex(
        @"(==|is|case|StartsWith\(|Contains\()\s*""(spirits|ea-036994|mi-001|gost-r|external-standard|internal-standard)")]
    private static partial Regex NameComparison();

    [GeneratedRegex(@"[/\\](bin|obj)[/\\]")]
    private static partial Regex Generated();
}
