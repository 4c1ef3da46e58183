namespace Congener.Common.V1;

public partial class Doubt
{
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
