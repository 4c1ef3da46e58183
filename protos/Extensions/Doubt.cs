namespace Congener.Common.V1;

public partial class Doubt
{
    /// <summary>It says that the liquid is no spirit at all, and every output shows it first.</summary>
    internal bool IsAlarm => Code is DoubtCode.MostlyOther or DoubtCode.MostlyOtherUnsized or DoubtCode.MostlyUnknown;

    /// <param name="code">One of <see cref="DoubtCode"/>.</param>
    internal static Doubt Raise(string code, params IEnumerable<int> injections) =>
        new() { Code = code, Injections = { injections.Distinct().Order() } };

    internal Doubt With(string key, string name)
    {
        Names[key] = name;
        return this;
    }

    internal Doubt With(string key, double figure)
    {
        Figures[key] = figure;
        return this;
    }
}
