using System.Text.RegularExpressions;
using Congener.Metrology;
using Congener.Sdk;
using Grpc.Core;

namespace Congener.Platform.Identity;

/// <summary>Who acts, and for which lab. The lab is the tenant of everything read or stored.</summary>
public sealed partial record Caller(string Lab, string User)
{
    /// <summary>The lab of a caller that names none.</summary>
    public const string HomeLab = "lab";

    /// <summary>The services themselves, working on a lab's batches.</summary>
    public static Caller Service(string lab) => new(lab, "congener");

    public static Caller Of(ServerCallContext context)
    {
        var lab = context.RequestHeaders.GetValue(CongenerHeaders.Lab) ?? HomeLab;
        var user = Uri.UnescapeDataString(context.RequestHeaders.GetValue(CongenerHeaders.User) ?? "anonymous");
        return LabName().IsMatch(lab)
            ? new Caller(lab, user)
            : throw new BadInputException("A lab's name is 1 to 40 lower-case letters, digits or hyphens.");
    }

    [GeneratedRegex(@"^[a-z0-9][a-z0-9-]{0,39}\z")]
    private static partial Regex LabName();
}
