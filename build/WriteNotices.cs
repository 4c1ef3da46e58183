using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Build.Framework;

/// <summary>Lists the NuGet packages that a release holds, with the notices that they carry. MSBuild compiles it.</summary>
public sealed class WriteNotices : Microsoft.Build.Utilities.Task
{
    /// <summary>The release's files that come from packages.</summary>
    [Required]
    public string[] Files { get; set; }

    /// <summary>The SPDX names of the licences whose texts go with the release. A package under any other stops it.</summary>
    [Required]
    public string[] Known { get; set; }

    [Required]
    public string Output { get; set; }

    public override bool Execute()
    {
        var text = new StringBuilder("Congener holds these packages, unchanged. The licences' texts are beside this file.\n");
        var notices = new List<(string Package, string Text)>();
        var manifests = Files.Select(ManifestAbove).Distinct();
        foreach (var manifest in manifests.OrderBy(path => path))
        {
            var facts = XDocument.Load(manifest).Root.Elements().First().Elements().ToLookup(fact => fact.Name.LocalName);
            string Fact(string name) => facts[name].FirstOrDefault()?.Value;
            var package = $"{Fact("id")} {Fact("version")}";
            var licence = Fact("license") ?? "no stated licence";
            if (!Regex.Split(licence, " OR ").Any(Known.Contains))
            {
                Log.LogError($"{package} is under {licence}. If a release may hold that, add its text to build/licenses.");
            }

            text.Append($"\n{package}\n  Licence: {licence}\n  {Fact("copyright") ?? "By " + Fact("authors")}\n");
            if (((string)facts["repository"].FirstOrDefault()?.Attribute("url") ?? Fact("projectUrl")) is string source)
            {
                text.Append($"  Source: {source}\n");
            }

            notices.AddRange(Directory.GetFiles(Path.GetDirectoryName(manifest))
                .Where(file => Regex.IsMatch(Path.GetFileName(file), "^(licen[cs]e|notice|third-party)", RegexOptions.IgnoreCase))
                .OrderBy(file => file).Select(file => (package, File.ReadAllText(file))));
        }

        foreach (var same in notices.GroupBy(notice => notice.Text, notice => notice.Package))
        {
            text.Append($"\n\n{new string('=', 100)}\nFrom {string.Join(", ", same)}\n\n{same.Key}");
        }

        File.WriteAllText(Output, text.ToString());
        return !Log.HasLoggedErrors;
    }

    private static string ManifestAbove(string file)
    {
        for (var folder = Directory.GetParent(file); folder != null; folder = folder.Parent)
        {
            if (folder.GetFiles("*.nuspec").FirstOrDefault() is FileInfo manifest)
            {
                return manifest.FullName;
            }
        }

        throw new InvalidOperationException($"{file} is in no package.");
    }
}
