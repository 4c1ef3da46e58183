using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Agent.Balances;

namespace Congener.Agent.Simulation;

/// <summary>An analytical balance of 220 g by 0.1 mg, which needs a moment to settle after each change.</summary>
public sealed class VirtualBalance(BalanceProtocol protocol) : VirtualDevice
{
    public const string SerialNumber = SolutionComponent.SimulatedBalance + "-1";

    private const double CapacityMg = 220_000;

    private readonly Queue<string> scripted = [];
    private double grossMg, tareMg;
    private int unsettled;

    /// <summary>"g", "mg", or "ct" for carats.</summary>
    public string Unit { get; set; } = "g";

    /// <summary>While it blows, no reading is stable.</summary>
    public bool Draught { get; set; }

    /// <summary>Puts a mass on the pan, or takes one off.</summary>
    public void Add(double mg)
    {
        lock (Gate)
        {
            (grossMg, unsettled) = (grossMg + mg, 1);
        }
    }

    /// <summary>Takes everything off, and puts an empty vessel on.</summary>
    public void NewVessel(double mg = 41_234.5) => Add(mg - grossMg);

    /// <summary>Answers the next request for a weight with this text, as it stands.</summary>
    public void AnswerNextWith(string text)
    {
        lock (Gate)
        {
            scripted.Enqueue(text);
        }
    }

    private protected override string Answer(string command) => (protocol == BalanceProtocol.Sbi, command) switch
    {
        (false, "S") or (true, "\eP") when scripted.TryDequeue(out var text) => text,
        (false, "I4" or "@") => $"I4 A \"{SerialNumber}\"\r\n",
        (false, "S" or "T") => $"{command} {Sics(command == "T")}\r\n",
        (false, _) => "ES\r\n",
        (true, "\ex2_") => $"SerNo. {SerialNumber}\r\n",
        (true, "\eP") => Print() + "\r\n",
        (true, "\eT") => Tare(),
        (true, _) => "",
    };

    private string Sics(bool tare)
    {
        if (grossMg is < 0 or > CapacityMg || Draught)
        {
            return Draught ? "I" : grossMg < 0 ? "-" : "+";
        }

        // The balance itself waits for stability before it answers.
        (unsettled, tareMg) = (0, tare ? grossMg : tareMg);
        return $"S {Shown(tare ? tareMg : grossMg - tareMg),10} {Unit}";
    }

    private string Tare()
    {
        tareMg = Draught || unsettled > 0 ? tareMg : grossMg;
        return "";
    }

    private string Print()
    {
        var stable = !Draught && unsettled == 0;
        var netMg = grossMg - tareMg + (stable ? 0 : 7.3);
        unsettled = 0;
        return grossMg is < 0 or > CapacityMg
            ? $"Stat        {(grossMg < 0 ? "Low" : "High"),-8}"
            : $"N     {(netMg < 0 ? '-' : '+')} {Shown(Math.Abs(netMg)),8} {(stable ? Unit : ""),-3}";
    }

    private string Shown(double mg) => Unit switch
    {
        "mg" => mg.ToString("0.0", CultureInfo.InvariantCulture),
        "ct" => (mg / 200).ToString("0.000", CultureInfo.InvariantCulture),
        _ => (mg / 1000).ToString("0.0000", CultureInfo.InvariantCulture),
    };
}
