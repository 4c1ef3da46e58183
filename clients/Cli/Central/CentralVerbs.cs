using System.CommandLine;
using Congener.Central.V1;

namespace Congener.Cli.Central;

internal static class CentralVerbs
{
    public static Option<string> Centre { get; } =
        new("--centre") { Description = "For a lab on the centre's own store: the centre's name.", HelpName = "NAME" };

    public static Option<string> Reason { get; } = new("--reason") { Description = "Why; it goes on record.", HelpName = "TEXT" };

    public static Command Define() => new("central", "Many labs side by side, and their interlaboratory rounds.")
    {
        MemberVerbs.Enrol(),
        MemberVerbs.List(),
        MemberVerbs.SetSuspended("suspend", "Take nothing from a lab, and show it nothing.", true),
        MemberVerbs.SetSuspended("resume", "End a lab's suspension.", false),
        OverviewVerbs.Received(),
        OverviewVerbs.Compare(),
        OverviewVerbs.Failures(),
        OverviewVerbs.Calibrations(),
        OverviewVerbs.Charts(),
        OverviewVerbs.Factors(),
        RoundVerbs.Define(),
    };

    /// <summary>A code, with the lab's name where the caller may know it.</summary>
    public static Func<string, string> Naming(IEnumerable<LabName> labs)
    {
        var names = labs.ToDictionary(lab => lab.Code, lab => $"{lab.Code} {lab.Name}");
        return code => names.GetValueOrDefault(code, code);
    }
}
