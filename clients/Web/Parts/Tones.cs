using Congener.Central.V1;
using Icon = MudBlazor.Icons.Material.Filled;

namespace Congener.Web.Parts;

public enum Tone
{
    Plain,
    Good,
    Warn,
    Bad,
    Busy,
}

/// <summary>How a verdict looks. It always has a word and a shape as well as a colour.</summary>
public static class Tones
{
    public static Tone Of(Enum? term) => term switch
    {
        Verdict.Pass or Finding.Passed or SignOffState.Approved or Meaning.Approved or Placement.Within
            or LinkState.Ready or Validity.Holds or Performance.Acceptable => Tone.Good,
        Verdict.Fail or Finding.Failed or Finding.Refused or SignOffState.Rejected or Meaning.Rejected
            or Placement.Above or Placement.Below or LinkState.Fault or Validity.Overdue or Performance.Action => Tone.Bad,
        Verdict.Warning or Verdict.Inconclusive or Finding.InDoubt or LinkState.Unknown
            or Validity.Questioned or Performance.Warning => Tone.Warn,
        Finding.Working or Finding.Waiting or SignOffState.Authored or SignOffState.Reviewed
            or LinkState.Running or LinkState.Connecting => Tone.Busy,
        _ => Tone.Plain,
    };

    public static string IconOf(Tone tone) => tone switch
    {
        Tone.Good => Icon.CheckCircle,
        Tone.Warn => Icon.Warning,
        Tone.Bad => Icon.Cancel,
        Tone.Busy => Icon.Timelapse,
        _ => Icon.RemoveCircleOutline,
    };

    /// <summary>The worse a verdict, the lower.</summary>
    public static int Rank(Verdict verdict) => verdict switch
    {
        Verdict.Fail => 0,
        Verdict.Warning or Verdict.Inconclusive => 1,
        Verdict.Pass => 2,
        _ => 3,
    };
}
