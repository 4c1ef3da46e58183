using Congener.Central.V1;

namespace Congener.Web.Centre;

public static class LabNames
{
    /// <summary>A lab's code, with its name where the caller may know it.</summary>
    public static string Of(this IEnumerable<LabName> labs, string code) =>
        labs.FirstOrDefault(lab => lab.Code == code) is { } known
        ? $"{(known.Title.Length > 0 ? known.Title : known.Name)} ({code})"
        : code;
}
