namespace Congener.Acquisition.InstrumentFiles.TextTraces;

/// <summary>What a column's heading, such as "Time (s)", "signal_mV" or "Время, мин", says about the column.</summary>
internal sealed class Heading(string text)
{
    private readonly string[] words = Spaced(Cells.Shortened(text)).Split(
        [' ', '_', '(', ')', '[', ']', '{', '}', ',', '.', '/', ':', '-', '#', '"', '\'', '*', '\u00A0'],
        StringSplitOptions.RemoveEmptyEntries);

    public string Text => text;

    /// <summary>Seconds in the unit of time that the heading names; 0 if it names none.</summary>
    public double TimeUnitS =>
        Has(" ms msec msecs millisecond milliseconds millis мс мсек ") ? 0.001
        : Has(" min mins minute minutes minuten minutos minuti мин минуты минут ") ? 60
        : Has(" s sec secs second seconds sek sekunden secondes segundos с сек секунды секунд ") ? 1
        : Has(" h hr hrs hour hours ч час часы ") ? 3600
        : 0;

    public bool IsTime =>
        !IsCounter && (Has(" time t rt retention x zeit temps tiempo tempo czas время ") || (TimeUnitS > 0 && !IsSignal));

    /// <summary>Numbers the rows, or gives the step between them.</summary>
    public bool IsCounter => words.Length == 0 || Has(" index idx point row no nr n № scan id step unnamed номер точка ");

    public bool IsPeakArea => Has(" area площадь fläche ");

    public bool IsSignal => SignalUnit.Length > 0 || NamesDetector
        || Has(" signal intensity value response y abundance voltage current detector сигнал отклик интенсивность ");

    public bool NamesDetector => text.Contains("FID", StringComparison.OrdinalIgnoreCase)
        || text.Contains("TCD", StringComparison.OrdinalIgnoreCase) || Has(" пид дтп ");

    /// <summary>Empty if the heading names none.</summary>
    public string SignalUnit
    {
        get
        {
            // A prefix may have been parted from its unit: "M V".
            var last = words is [.., [var prefix], [_]] && "mMuUµμpPnNfF".Contains(prefix) ? words[^2] + words[^1]
                : words.Length > 0 ? words[^1] : "";
            return last.ToLowerInvariant() switch
            {
                // Agilent's TCD counts in steps of 25 µV.
                "uv" or "µv" or "μv" when words is [.., "25", _] => "25 µV",
                "mv" or "millivolts" or "мв" => "mV",
                "uv" or "µv" or "μv" when words.Length > 1 || words[0] != "UV" => "µV",
                "microvolts" or "мкв" => "µV",
                "v" or "volts" or "в" => "V",
                "pa" or "па" => "pA",
                "na" => "nA",
                "fa" => "fA",
                "nc" => "nC",
                "mau" => "mAU",
                "au" => "AU",
                "counts" => "counts",
                _ => "",
            };
        }
    }

    // "TimeSeconds" is two words, and "mV" one.
    private static string Spaced(string name)
    {
        for (var i = name.Length - 1; i >= 2; i--)
        {
            if (char.IsAsciiLetterUpper(name[i]) && char.IsAsciiLetterLower(name[i - 1]) && char.IsAsciiLetter(name[i - 2]))
            {
                name = name.Insert(i, " ");
            }
        }

        return name;
    }

    // The vocabulary is lower case, with a space on either side of each word.
    private bool Has(string vocabulary)
    {
        foreach (var word in words)
        {
            if (vocabulary.Contains(string.Concat(" ", word.ToLowerInvariant(), " "), StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }
}
