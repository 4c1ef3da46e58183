namespace Congener.Acquisition.Sheets.Files;

/// <summary>Joins a letter and its accent, which macOS keeps apart. Without ICU, string.Normalize does not.</summary>
internal static class Accents
{
    private static readonly Dictionary<char, (string Plain, string Joined)> Letters = new()
    {
        ['\u0300'] = ("aeinouyеи", "àèìǹòùỳѐѝ"),
        ['\u0301'] = ("acegiklnorsuyz", "áćéǵíḱĺńóŕśúýź"),
        ['\u0302'] = ("acegiosuyz", "âĉêĝîôŝûŷẑ"),
        ['\u0303'] = ("aeinouy", "ãẽĩñõũỹ"),
        ['\u0304'] = ("aegiouyиу", "āēḡīōūȳӣӯ"),
        ['\u0306'] = ("aegiouеиу", "ăĕğĭŏŭӗйў"),
        ['\u0307'] = ("acdegnorstyz", "ȧċḋėġṅȯṙṡṫẏż"),
        ['\u0308'] = ("aeiouyеиіу", "äëïöüÿёӥїӱ"),
        ['\u030A'] = ("au", "åů"),
        ['\u030B'] = ("ouу", "őűӳ"),
        ['\u030C'] = ("acdegiklnorstuz", "ǎčďěǧǐǩľňǒřšťǔž"),
        ['\u0326'] = ("st", "șț"),
        ['\u0327'] = ("cdegklnrst", "çḑȩģķļņŗşţ"),
        ['\u0328'] = ("aeiou", "ąęįǫų"),
    };

    /// <summary>Absent where the two make no Latin or Cyrillic letter.</summary>
    public static char? Join(char letter, char accent)
    {
        if (!Letters.TryGetValue(accent, out var letters))
        {
            return null;
        }

        var place = letters.Plain.IndexOf(char.ToLowerInvariant(letter), StringComparison.Ordinal);
        return place < 0 ? null : char.IsUpper(letter) ? char.ToUpperInvariant(letters.Joined[place]) : letters.Joined[place];
    }
}
