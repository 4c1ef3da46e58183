using Congener.Documents.Model;
using Congener.Documents.Wording;

namespace Congener.Cli.Selftest;

/// <summary>The self-test on paper, for the lab to sign and its auditor to read.</summary>
internal sealed class QualificationReport(Vocabulary words)
{
    public Report Of(Qualification done) => new(
        words,
        new Letterhead("", [], null),
        words.Either("Software qualification report", "Протокол проверки программы"),
        $"Congener {done.Installation.Version}, {words.Time(done.Time)}",
        [Conclusion(done), Describe(done.Installation), .. Scope()],
        [
            new(
                words.Say("Signatures"),
                [.. Signature(words.Either("Performed by", "Выполнил")), .. Signature(words.Either("Approved by", "Утвердил"))]),
            new(words.Either("Worked examples", "Контрольные примеры"), [Origins(), .. done.Trials.SelectMany(Describe)]),
            new(words.Either("SHA-256 of the program", "SHA-256 файлов программы"), Hashes(done.Installation.Files)),
            new(
                words.Either("SHA-256 of the inputs", "SHA-256 исходных данных"),
                [new Paragraph(done.Folder), .. Hashes(done.Inputs)]),
        ])
    {
        Marks = done.Failed > 0 ? [words.Either("FAILED", "НЕ ПРОЙДЕНА")] : [],
    };

    private static Block[] Hashes(IEnumerable<FileHash> files) =>
        [.. files.Select(file => new Paragraph($"{file}", Small: true))];

    private Notice Conclusion(Qualification done) => done.Failed == 0
        ? new(
            words.Either(
                $"Passed: all {done.Compared} values agree with the answers.",
                $"Проверка пройдена: все значения ({done.Compared}) совпали с ответами в пределах допусков."),
            Tone.Good)
        : new(
            words.Either(
                $"Failed: the answer was missed for {done.Failed} of {done.Compared} values.",
                $"Проверка не пройдена: расходятся с ответами {done.Failed} из {done.Compared} значений."),
            Tone.Bad);

    private Facts Describe(Installation program) => new(
        (words.Either("Program", "Программа"), $"Congener {program.Version}"),
        (words.Either("Installed in", "Папка установки"), program.Folder),
        (words.Either("SHA-256 of its code", "SHA-256 кода"), program.Sha256),
        (words.Either("Machine", "Компьютер"), program.Machine),
        (words.Either("User", "Пользователь"), program.User),
        (words.Either("Operating system", "Операционная система"), program.System),
        (words.Either("Runtime", "Среда выполнения"), $"{program.Runtime}, {program.RuntimeFolder}"),
        (words.Either("Database", "База данных"), $"PostgreSQL {program.Postgres}, {program.PostgresFolder}"));

    private IEnumerable<Block> Scope() =>
    [
        new Paragraph(words.Either(
            "The program named above ran each command below on this machine, in a temporary store. "
                + "The laboratory's records were neither read nor changed.",
            "Указанная программа выполнила на этом компьютере приведённые ниже команды во временном хранилище. "
                + "Записи лаборатории не читались и не изменялись.")),
        new Paragraph(words.Either(
            "This report shows whether this installation reproduces the worked examples. It is no certificate, "
                + "and it validates neither a method nor an instrument.",
            "Протокол показывает, воспроизводит ли установленная программа контрольные примеры. Он не является "
                + "сертификатом и не заменяет ни валидацию методики, ни поверку прибора.")),
    ];

    // The blank paragraph leaves room for a pen.
    private Block[] Signature(string role) =>
    [
        new Paragraph(" "),
        new Facts((role, words.Either(
            "Name ______________________ Date ____________ Signature ________________",
            "Ф. И. О. ____________________ Дата ____________ Подпись ________________"))),
    ];

    private Paragraph Origins() => new(
        words.Either(
            "An answer is printed in the method's source, computed apart from the program, or simulated: the content that "
                + "a simulated trace was made from. A tolerance is absolute; with none, the text must be the same.",
            "Ответ либо напечатан в первоисточнике методики, либо рассчитан вне программы, либо задан при имитации "
                + "хроматограммы. Допуск абсолютный; если он не указан, текст должен совпасть точно."),
        Small: true);

    private IEnumerable<Block> Describe(Trial trial) => Block.Filled(
    [
        Table.Of(
            trial.Findings,
            (words.Either("Of", "Объект"), one => Subject(one.Answer)),
            (words.Either("Quantity", "Величина"), one => Label(one.Answer)),
            (words.Either("Expected", "Ответ"), one => Value(one.Answer, one.Answer.Expected)),
            (words.Either("Tolerance", "Допуск"), one => words.Brief(one.Answer.Tolerance)),
            (words.Either("Observed", "Получено"), one => Value(one.Answer, one.Observed)),
            (words.Either("Unit", "Ед. изм."), one => words.Unit(one.Unit)),
            (words.Either("Origin", "Источник"), one => Origin(one.Answer.Origin)),
            (words.Either("Verdict", "Оценка"), one => one.Passed
                ? new Cell(words.Either("agrees", "верно")) { Tone = Tone.Good }
                : new Cell(words.Either("DIFFERS", "НЕВЕРНО")) { Tone = Tone.Bad, Strong = true }))
            with { Caption = $"congener {trial.Command}" },
        new Notice(trial.Complaint, Tone.Bad),
    ]);

    private string Subject(Answer answer) =>
        string.Join(", ", new[] { answer.Name, words.Compound(answer.Compound) }.Where(part => part.Length > 0));

    private string Label(Answer answer) =>
        (answer.Check.Length > 0 ? $"{words.Say(answer.Check)}: " : "")
        + words.Either(answer.Quantity.English, answer.Quantity.Russian);

    private Cell Value(Answer answer, string? text) => answer.Tolerance is not null && Answer.Number(text) is { } number
        ? words.Brief(number, Finding.Digits)
        : new Cell(text switch
        {
            null => words.Either("none", "нет"),
            "pass" => words.Say("passed"),
            "fail" => words.Say("failed"),
            _ => words.Reported(text),
        })
        { Figures = true };

    private string Origin(string origin) => words.Either(origin, origin switch
    {
        "printed" => "напечатан",
        "computed" => "рассчитан",
        "simulated" => "задан",
        _ => origin,
    });
}
