using Congener.Acquisition.V1;
using Congener.Metrology;

namespace Congener.Acquisition.Sheets.Values;

/// <summary>The words that people put in cells, in English and Russian. Case, spaces and punctuation do not count.</summary>
internal static class Words
{
    private static readonly Dictionary<string, Role> Roles = Index(
        (Role.Standard, "standard|std|calibration|calibrant|calibration standard|cal|стандарт|ст|стандартный раствор|градуировка"
            + "|градуировочный|градуировочный раствор|градуировочная смесь|калибровка|калибровочный|калибровочный раствор"),
        (Role.Blank, "blank|blk|бланк|холостая|холостой|холостая проба|холостой опыт|холостой раствор|фон"),
        (Role.Linearity, "linearity|линейность|контроль линейности"),
        (Role.Control, "control|qc|quality control|control sample|контроль|контрольный|контрольная|контрольная проба"
            + "|контрольный образец|контрольный раствор|образец для контроля"),
        (Role.Sample, "sample|unknown|test sample|проба|образец|испытуемый образец|исследуемый образец|рабочая проба"),
        (Role.Wash, "wash|rinse|flush|промывка|промывочная|промывочный|промывочный раствор"));

    private static readonly Dictionary<string, Preparation> Preparations = Index(
        (Preparation.Distilled, "distilled|distillate|distillation|перегонка|дистиллят|отгон|перегнанная|с перегонкой"),
        (Preparation.Clear, "clear|прозрачная|прозрачный|бесцветная|бесцветный"),
        (Preparation.Undistilled, "undistilled|not distilled|без перегонки|неперегнанная"));

    private static readonly Dictionary<string, bool> VendorPeaks = Index(
        (false, "own|congener|свои|собственные"), (true, "vendor|vendor's|instrument|прибор|прибора|производителя"));

    private static readonly HashSet<string> NotDetected = Keys("n.d.|not detected|not found|no peak|bdl|below LOD"
        + "|н.о.|н.обн.|не обн.|не обнаружен|не обнаружено|не обнаружена|не найден|не найдено|нет пика|отс.|отсутствует");

    private static readonly HashSet<string> DetectionLimits = Keys("LOD|DL|MDL|ПО|ПрО|предела обнаружения");

    private static readonly HashSet<string> NotMeasured =
        Keys("n/a|n.m.|null|not measured|not applicable|н/д|нет данных|не изм.|не измерялось|не определялось");

    private static readonly HashSet<string> Noes = Keys("no|n|false|0|none|нет|ложь");

    private static readonly HashSet<string> Queued = Keys("queued|в очереди");

    public static Role? RoleOf(string text) => Roles.TryGetValue(Spelling.Key(text), out var role) ? role : null;

    public static Preparation? PreparationOf(string text) =>
        Preparations.TryGetValue(Spelling.Key(text), out var way) ? way : null;

    public static bool? MeansVendorPeaks(string text) =>
        VendorPeaks.TryGetValue(Spelling.Key(text), out var vendor) ? vendor : null;

    public static bool MeansNotDetected(string text) =>
        NotDetected.Contains(Spelling.Key(text)) || (text.StartsWith('<') && DetectionLimits.Contains(Spelling.Key(text)));

    public static bool MeansNotMeasured(string text) => NotMeasured.Contains(Spelling.Key(text));

    public static bool IsDash(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExcept("-–—−");

    public static bool MeansNo(string text) => Noes.Contains(Spelling.Key(text));

    public static bool MeansQueued(string text) => Queued.Contains(Spelling.Key(text));

    /// <param name="words">Separated by bars.</param>
    public static HashSet<string> Keys(string words) => [.. words.Split('|').Select(Spelling.Key)];

    private static Dictionary<string, T> Index<T>(params (T Meaning, string Words)[] meanings) =>
        meanings.SelectMany(entry => Keys(entry.Words).Select(key => KeyValuePair.Create(key, entry.Meaning))).ToDictionary();
}
