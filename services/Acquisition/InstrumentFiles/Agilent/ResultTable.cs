using Congener.Integration.V1;

namespace Congener.Acquisition.InstrumentFiles.Agilent;

/// <summary>One signal's peaks in a ChemStation result file, with what that file says of the run they came from.</summary>
internal sealed record ResultTable(string Channel, string SampleName, string DateText, List<Peak> Peaks)
{
    // Some signal files give no seconds.
    private const double SameTimeS = 60;
    private const double ZoneStepS = 900, WidestZoneS = 14 * 3600;

    // Old signal files cut a long name short.
    private const int ShortestCutName = 16;

    public string Instrument { get; init; } = "";

    public Recording AsRecording() => new Recording
    {
        Format = "Agilent results",
        Channel = Channel,
        SampleName = SampleName,
        InjectionTimes = InjectionTime.Readings(DateText),
        Instrument = Instrument,
    }.WithTable(Peaks);

    public bool BelongsTo(string sampleName, string dateText)
    {
        var sameName = sampleName.Length == 0 || SampleName.Length == 0 || SampleName == sampleName
            || (sampleName.Length >= ShortestCutName && SampleName.StartsWith(sampleName, StringComparison.Ordinal));
        var gapsS = InjectionTime.Readings(dateText)
            .SelectMany(run =>
                InjectionTime.Readings(DateText).Select(table => Math.Abs((table.DateTime - run.DateTime).TotalSeconds)))
            .ToList();

        // A signal file keeps local time, in a zone that it does not name.
        var isUniversal = DateText.EndsWith('Z');
        return sameName && (gapsS.Count == 0 || gapsS.Any(gap =>
            gap <= SameTimeS
                || (isUniversal && gap <= WidestZoneS && Math.Abs(Math.IEEERemainder(gap, ZoneStepS)) <= SameTimeS)));
    }
}
