using Congener.Central.V1;

namespace Congener.CentralQc.Members;

/// <summary>Who is looking at a centre's records.</summary>
/// <param name="Centre">Its tenant.</param>
/// <param name="Lab">Null for the central office.</param>
public sealed record Audience(string Centre, Member? Lab)
{
    public bool IsOffice => Lab is null;

    /// <summary>Whether it may know who is behind the code, and what could tell.</summary>
    public bool Knows(string code) => Lab is null || Lab.Code == code;
}
