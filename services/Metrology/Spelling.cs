using System.Text;

namespace Congener.Metrology;

/// <summary>Matches names as people type them.</summary>
public static class Spelling
{
    /// <summary>The name's letters and digits in lower case, so that case, spaces and hyphens do not count.</summary>
    public static string Key(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var letter in name.ToLowerInvariant().Where(char.IsLetterOrDigit))
        {
            key.Append(letter == 'ё' ? 'е' : letter);
        }

        return key.ToString();
    }

    /// <summary>" Did you mean 'x'?" for the nearest of the known names, or nothing if none is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        const int longest = 100;
        var key = Key(typed);
        if (key.Length is 0 or > longest)
        {
            return "";
        }

        // One letter is one edit from any other.
        var allowed = key.Length == 1 ? 0 : Math.Max(1, key.Length / 3);
        var nearest = known.Select(name => (Name: name, Edits: Edits(key, Key(name)))).Where(near => near.Edits <= allowed)
            .OrderBy(near => near.Edits).Select(near => near.Name).FirstOrDefault();
        return nearest is null ? "" : $" Did you mean '{nearest}'?";
    }

    // Insertions, deletions, replacements and swaps of neighbours.
    private static int Edits(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
