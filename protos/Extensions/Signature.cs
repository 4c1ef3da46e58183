namespace Congener.Compliance.V1;

public partial class Signature
{
    /// <summary>The printed name, with the user's own where that differs, since two people may share a name.</summary>
    public string Signer => DisplayName.Length == 0 || DisplayName == User ? User : $"{DisplayName} ({User})";
}
