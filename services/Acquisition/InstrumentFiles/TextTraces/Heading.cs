namespace Congener.Acquisition.InstrumentFiles.TextTraces;

/// <summary>What a column's heading, such as "Time (s)", "signal_mV" or "Время, мин", says about the column.</summary>
internal sealed class Heading(string text)
{
    // Vocabularies are in lower case, with a space on either side of each word.
    private const string TimeWords = " time t rt retention x zeit retentionszeit temps tiempo tempo czas čas idő tijd tid aika "
        + "timp zaman χρόνος время 時間 时间 保持時間 保留时间 滯留時間 시간 ";

    // What may stand beside a unit without changing it, as in "time in seconds".
    private const string Fillers =
        " times in en em w of the from since after injection elapsed ret unit units decimal в удерживания ";

    // Units of time in some language, and something else in a heading that does not speak of time.
    private const string Homonyms = " perc mp sn dk mn seg µs μs ";

    private readonly string[] words = Spaced(Cells.Shortened(text)).Split(
        [' ', '_', '(', ')', '[', ']', '{', '}', ',', '.', '/', ':', '-', '#', '"', '\'', '*', '\u00A0', '（', '）'],
        StringSplitOptions.RemoveEmptyEntries);

    public string Text => text;

    /// <summary>Seconds in the unit of time that the heading names; 0 if it names none.</summary>
    public double TimeUnitS
    {
        get
        {
            // A stray "s" or "h" is likelier than a stray "min", and "час" is also the Ukrainian for time.
            var units = TimeUnitsS(out _);
            var fraction = units.Find(unit => unit < 1);
            return fraction > 0 ? fraction : units.Contains(60) ? 60 : units.Contains(1) ? 1 : units.Find(unit => unit > 0);
        }
    }

    /// <summary>As <see cref="TimeUnitS"/>, but 0 if there is a second unit, or a number or word that might scale it.</summary>
    public double SoleTimeUnitS => TimeUnitsS(out var nothingElse) is [var only] && nothingElse ? only : 0;

    public bool IsTime => !IsCounter && (Has(TimeWords) || (TimeUnitS > 0 && !IsSignal && !Has(Homonyms)));

    /// <summary>"Time (s)" or "RT", but not "End time".</summary>
    public bool IsOnlyTime => IsTime && TimeUnitsS(out var nothingElse).Count <= 1 && nothingElse;

    public bool IsSpectralAxis => Has(" nm wavelength wavenumber wavenumbers ppm mz нм ")
        || text.Contains("m/z", StringComparison.OrdinalIgnoreCase);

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

    private static bool IsIn(string vocabulary, string word) =>
        vocabulary.Contains(string.Concat(" ", word.ToLowerInvariant(), " "), StringComparison.Ordinal);

    private bool Has(string vocabulary) => Array.Exists(words, word => IsIn(vocabulary, word));

    private List<double> TimeUnitsS(out bool nothingElse)
    {
        var units = new List<double>();
        nothingElse = true;
        for (var i = 0; i < words.Length; i++)
        {
            // A prefix may have been parted from its unit, as in "MilliSeconds", and so may the plural of "hour(s)".
            var word = words[i].ToLowerInvariant();
            var next = i + 1 < words.Length ? words[i + 1].ToLowerInvariant() : "";
            var joined = TimeUnits.ScaleOf(word) > 0 && TimeUnits.SecondsIn(next) == 1;
            var unit = joined ? TimeUnits.ScaleOf(word) : TimeUnits.SecondsIn(word);
            var isPlural = unit > 0 && text.Contains($"{word}(s)", StringComparison.OrdinalIgnoreCase);
            i += joined || isPlural ? 1 : 0;
            if (unit == 0)
            {
                nothingElse &= IsIn(TimeWords, word) || IsIn(Fillers, word);
            }
            else if (!units.Contains(unit))
            {
                units.Add(unit);
            }
        }

        return units;
    }
}
