namespace Congener.Web.Administration;

/// <summary>A method's or specification's text as it is being edited.</summary>
public sealed class YamlDraft(string stored)
{
    public string Text { get; set; } = stored;

    public string Reason { get; set; } = "";

    public string Stored { get; } = stored;

    public bool IsChanged => Text != Stored;
}

/// <summary>One saved text of a method or specification.</summary>
public sealed record YamlRevision(
    string Revision, string Yaml, string Reason, string By, Google.Protobuf.WellKnownTypes.Timestamp Time);
