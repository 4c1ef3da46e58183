using System.Text;

namespace Congener.Acquisition.Sheets.Values;

/// <summary>Units as people spell them, in English and Russian.</summary>
internal static class UnitSpelling
{
    private static readonly Dictionary<string, string> Simple = new (string Name, string Spellings)[]
    {
        ("ug", "ug|mcg|мкг"),
        ("mg", "mg|milligram|milligrams|мг"),
        ("g", "g|gram|grams|г|гр|грамм"),
        ("kg", "kg|кг"),
        ("uL", "ul|mm3|microlitre|microliter|мкл|мм3"),
        ("mL", "ml|cm3|cc|millilitre|millilitres|milliliter|milliliters|мл|см3|кубсм"),
        ("100 mL", "100ml|100cm3|100мл|100см3"),
        ("L", "l|dm3|litre|litres|liter|liters|л|дм3|кубдм|литр"),
        ("hL", "hl|100l|гл|100л"),
        ("m3", "m3|м3"),
        ("%", "%|percent|pct|процент|процентов"),
        ("%vol", "%vol|vol%|%v/v|v/v%|%byvolume|%abv|%alc/vol|%об|об%|%объемн|%объемных|объемн%|%об/об"),
        ("fraction", "fraction|доля|доли"),
        ("min", "min|mins|minutes|мин|минуты"),
        ("s", "s|sec|seconds|с|сек"),
        ("°C", "°c|c|degc|°с|градс"),
        ("kPa", "kpa|кпа"),
        ("hPa", "hpa|mbar|гпа|мбар"),
        ("mmHg", "mmhg|torr|ммртст"),
    }.SelectMany(unit => unit.Spellings.Split('|').Select(key => KeyValuePair.Create(key, unit.Name))).ToDictionary();

    private static readonly Dictionary<string, string> Equal = new()
    {
        ["ug/mL"] = "mg/L",
        ["mg/mL"] = "g/L",
        ["kg/m3"] = "g/L",
        ["mg/100 mL"] = "g/hL",
        ["kg/L"] = "g/mL",
    };

    private static readonly (string Name, string[] Endings)[] Qualifiers =
    [
        (" AA", ["aa", "ofabsolutealcohol", "absolutealcohol", "absalc", "anhydrousalcohol", "ofpurealcohol", "purealcohol",
            "бс", "б/с", "аа", "ас", "безводногоспирта", "безвспирта", "абсолютногоспирта", "абсспирта"]),
        (" total", ["total", "tothemark", "tomark", "final", "дометки", "всего", "общий", "общ"]),
    ];

    /// <summary>The unit's own name, such as "mg/L AA" for "мг/дм³ б.с."; absent where it is unknown.</summary>
    public static string? Find(string typed)
    {
        var key = Key(typed);
        if (Plain(key) is { } plain)
        {
            return plain;
        }

        foreach (var (name, endings) in Qualifiers)
        {
            foreach (var ending in endings.Where(ending => key.EndsWith(ending, StringComparison.Ordinal)))
            {
                if (Plain(key[..^ending.Length]) is { } unit)
                {
                    return unit + name;
                }
            }
        }

        return null;
    }

    private static string? Plain(string key) =>
        Simple.GetValueOrDefault(key) ?? (key.Split('/') is [var above, var below] ? Ratio(above, below) : null);

    private static string? Ratio(string above, string below)
    {
        if (!Simple.TryGetValue(above, out var amount) || !Simple.TryGetValue(below, out var volume))
        {
            return null;
        }

        return Equal.GetValueOrDefault($"{amount}/{volume}", $"{amount}/{volume}");
    }

    private static string Key(string typed)
    {
        var key = new StringBuilder(typed.Length);
        foreach (var letter in typed.ToLowerInvariant().Replace("_per_", "/").Replace(" per ", "/"))
        {
            if (!" .,_()[]^\"".Contains(letter, StringComparison.Ordinal))
            {
                key.Append(letter switch { 'µ' or 'μ' => 'u', '³' => '3', 'ё' => 'е', 'º' => '°', _ => letter });
            }
        }

        return key.ToString();
    }
}
