namespace Congener.Cli.Selftest;

/// <summary>A kind of answer, and where the JSON of <c>analyze</c> or <c>interlab</c> has it.</summary>
/// <param name="Word">As answers.csv spells it.</param>
/// <param name="Position">Within the field, if that is a list.</param>
internal sealed record Quantity(string Word, string List, string Field, string English, string Russian, int? Position = null)
{
    public static Quantity Exit { get; } = new("exit", "", "", "exit status", "код завершения");

    public static IReadOnlyList<Quantity> All { get; } =
    [
        Exit,
        new("content", "solutions", "value", "assigned content", "аттестованное значение"),
        new("factor", "factors", "value", "response factor", "коэффициент отклика"),
        new("result", "results", "value", "result", "результат"),
        new("replicate 1", "results", "replicates", "replicate 1", "параллельное 1", 0),
        new("replicate 2", "results", "replicates", "replicate 2", "параллельное 2", 1),
        new("reported", "results", "reported", "as reported", "запись в протоколе"),
        new("observed", "checks", "observed", "value", "значение"),
        new("limit", "checks", "limit", "limit", "предел"),
        new("verdict", "checks", "verdict", "verdict", "оценка"),
        new("mean", "levels", "mean", "mean", "среднее"),
        new("s_r", "levels", "repeatabilitySd", "repeatability SD", "СКО повторяемости"),
        new("s_R", "levels", "reproducibilitySd", "reproducibility SD", "СКО воспроизводимости"),
    ];
}
