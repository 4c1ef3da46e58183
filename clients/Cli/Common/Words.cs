using System.Globalization;
using System.Text.RegularExpressions;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Cli.Common;

/// <summary>How values of the API read in a table.</summary>
internal static partial class Words
{
    /// <summary>"NotAssessed" is "not assessed".</summary>
    public static string Of(System.Enum value) => WordStart().Replace(value.ToString(), " $0").ToLowerInvariant();

    /// <summary>In this machine's time zone.</summary>
    public static string Of(Timestamp? time) =>
        time?.ToDateTimeOffset().ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? "";

    public static string Count(int count, string thing) =>
        string.Create(CultureInfo.InvariantCulture, $"{count} {thing}{(count == 1 ? "" : "s")}");

    /// <summary>A path as it is typed in a command.</summary>
    public static string Quoted(string path) => path.Contains(' ') ? $"\"{path}\"" : path;

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex WordStart();
}
