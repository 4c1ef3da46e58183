using System.Globalization;
using Congener.Agent.Devices;

namespace Congener.Agent.Balances;

/// <summary>A stable reading.</summary>
/// <param name="DigitMg">What its last digit is worth.</param>
public readonly record struct Weight(decimal Mg, decimal DigitMg);

/// <summary>How a make of balance is spoken to.</summary>
public abstract class BalanceProtocol
{
    /// <summary>Mettler Toledo's.</summary>
    public static BalanceProtocol MtSics { get; } = new MtSics();

    /// <summary>Sartorius'.</summary>
    public static BalanceProtocol Sbi { get; } = new Sbi();

    /// <summary>Of its serial line as delivered, such as "8N1".</summary>
    public abstract string UsualFraming { get; }

    internal abstract Task<string> SerialAsync(DeviceLine line, CancellationToken cancel);

    /// <summary>The tare may not have been taken yet when this returns.</summary>
    internal abstract Task TareAsync(DeviceLine line, CancellationToken cancel);

    /// <summary>Null while it is not stable.</summary>
    internal abstract Task<Weight?> ReadAsync(DeviceLine line, CancellationToken cancel);

    private protected static DeviceException Overloaded() => new("The balance is overloaded. Take something off the pan.");

    private protected static DeviceException Underloaded() => new("The balance is underloaded. Check that its pan is in place.");

    private protected static DeviceException Unusable(string answer) =>
        new($"The balance gave no weight: {DeviceLine.Quote(answer)}.");

    // Carats, ounces, pieces and percent all look like numbers.
    private protected static Weight WeightOf(string value, string unit, string answer)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        if (!decimal.TryParse(value, Plain, CultureInfo.InvariantCulture, out var number) || Math.Abs(number) > 1e9m)
        {
            throw Unusable(answer);
        }

        var mg = unit switch
        {
            "mg" => 1m,
            "g" => 1e3m,
            "kg" => 1e6m,
            _ => throw new DeviceException($"The balance shows {DeviceLine.Quote(unit)}. Set it to g or mg."),
        };
        return new Weight(number * mg, new decimal(1, 0, 0, false, number.Scale) * mg);
    }
}
