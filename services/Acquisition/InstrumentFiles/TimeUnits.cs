namespace Congener.Acquisition.InstrumentFiles;

/// <summary>The words for units of time, as software in many languages writes them.</summary>
internal static class TimeUnits
{
    // "Sekund-en", "минут-ах"; "secondary" is no unit.
    private const int LongestEnding = 2;

    // Lower case, with a space on either side of each word.
    private static readonly (double Seconds, string Words)[] Whole =
    [
        (60, " min mins mn мин хв хвилини хвилин perc dk dak dakika λεπτά 分 分钟 分鐘 분 "),
        (1, " s sec secs sek seg с сек másodperc mp sn saniye δευτερόλεπτα 秒 초 "),
        (0.001, " ms msec msecs msek mseg millis millisec millisecs мс мсек milisaniye ミリ秒 毫秒 밀리초 "),
        (1e-6, " µs μs usec µsec μsec microsec мкс マイクロ秒 微秒 "),
        (3600, " h hr hrs hour hours stunde stunden heure heures horas ч час часы часов часах 小时 小時 "),
    ];

    private static readonly (double Seconds, string Stem)[] Stems =
    [
        (60, "minut"), (60, "minutt"), (60, "minuut"), (60, "minuutt"), (60, "minút"), (60, "minūt"), (60, "минут"),
        (1, "second"), (1, "sekund"), (1, "sekunt"), (1, "segund"), (1, "secund"), (1, "секунд"),
    ];

    /// <summary>Seconds in the unit that a word in lower case names; 0 if it names none.</summary>
    public static double SecondsIn(string word)
    {
        var spaced = string.Concat(" ", word, " ");
        foreach (var (seconds, words) in Whole)
        {
            if (words.Contains(spaced, StringComparison.Ordinal))
            {
                return seconds;
            }
        }

        foreach (var (seconds, stem) in Stems)
        {
            var at = word.IndexOf(stem, StringComparison.Ordinal);
            if (at >= 0 && word.Length - at - stem.Length <= LongestEnding)
            {
                return seconds * ScaleOf(word[..at]);
            }
        }

        return 0;
    }

    /// <summary>What a prefix multiplies by; 0 if it is none.</summary>
    public static double ScaleOf(string prefix) => prefix switch
    {
        "" => 1,
        "deci" => 0.1,
        "centi" => 0.01,
        "m" or "milli" or "mili" or "милли" or "мили" or "мілі" => 0.001,
        "µ" or "μ" or "micro" or "mikro" or "микро" => 1e-6,
        _ => 0,
    };
}
