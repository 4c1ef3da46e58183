using Congener.Calibration.V1;
using Congener.Cli.Common;
using Congener.Documents.Wording;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Cli.Standards;

internal static class CertificateTables
{
    public static TextTable[] Whole(Certificate certificate) =>
    [
        Heading(certificate),
        Contents([certificate]),
        Budget(certificate.Solution),
        new TextTable("Made from", "solution", "component", "amount", "unit", "purity", "lot", "balance").Add(
            certificate.Sources.Append(certificate.Solution).SelectMany(solution => solution.Components),
            row =>
            [
                row.Name, row.Component, Cell.Of(row.Amount, 8), row.Unit, Cell.Of(row.HasPurity, row.Purity, 6),
                row.Lot, row.Balance,
            ]),
        Checks([certificate]),
    ];

    public static TextTable Contents(IReadOnlyCollection<Certificate> certificates) => Contents(
        certificates.Any(certificate => certificate.Simulated) ? "Contents, from SIMULATED data" : "Contents",
        certificates.Select(certificate => certificate.Solution));

    public static TextTable Contents(string title, IEnumerable<Solution> solutions)
    {
        var rows = solutions.SelectMany(
            solution => solution.Contents.Where(held => !held.HasValue || held.Value > 0).Concat(solution.AddedStandard()),
            (solution, held) => (Solution: solution, Held: held)).ToList();
        var coverage = Vocabulary.English.Coverage(rows.Select(row => row.Held.Uncertainty));
        return new TextTable(
            title, "solution", "compound", new("content", "value"), new($"U ({coverage})", "expanded_uncertainty"), "unit",
            "expires", new("U leaves out", "uncertainty_lacks")).Add(rows, row => Row(row.Solution, row.Held));
    }

    public static TextTable Checks(IEnumerable<Certificate> certificates) =>
        new TextTable("Checks", "solution", "check", "of", "observed", "window", "unit", "verdict", "clause").Add(
            certificates.SelectMany(one => one.Checks, (one, check) => (one.Solution.Name, Check: check)),
            row =>
            [
                row.Name, Words.Of(row.Check.Kind), row.Check.Component,
                Cell.Of(row.Check is not { Placement: Placement.NotAssessed, Observed: 0 }, row.Check.Observed,
                    row.Check.ObservedDigits()),
                Text(row.Check.Window), row.Check.Unit, Words.Of(row.Check.Placement), row.Check.Clause,
            ]);

    // Two digits of the uncertainty, and the content to the same place.
    private static Cell[] Row(Solution solution, Content held)
    {
        var expanded = held.Uncertainty?.Expanded ?? 0;
        var places = expanded > 0 ? Rounding.Places(expanded, UncertaintyWords.Digits) : Rounding.Places(held.Value, 4);
        Cell Rounded(double value) => new(Rounding.ToPlaces(value, places), value, AlignRight: true);
        return
        [
            solution.Name, held.Compound, held.HasValue ? Rounded(held.Value) : "not assigned",
            expanded > 0 ? Rounded(expanded) : "",
            held.Unit, solution.Expires, string.Join(", ", held.Uncertainty?.Lacks ?? []),
        ];
    }

    private static TextTable Heading(Certificate certificate)
    {
        var solution = certificate.Solution;
        (string Key, string Value)[] lines =
        [
            ("method", $"{certificate.Method}, revision {certificate.MethodRevision}"),
            ("calibration of", certificate.Date + (certificate.Simulated ? ", on simulated data" : "")),
            ("prepared", solution.Prepared),
            ("expires", solution.Expires + (certificate.Expired ? " (expired)" : "")),
            ("strength", solution.HasAbv ? $"{Rounding.Brief(solution.Abv, 4)} %vol" : ""),
            ("density", solution.HasDensityGPerMl
                ? $"{Rounding.Brief(solution.DensityGPerMl, 5)} g/mL, {(solution.DensityComputed ? "computed" : "measured")}"
                : ""),
            ("contents", solution.Uncorrected ? "without the spirit's own impurities" : solution.Certified ? "as stated" : ""),
        ];
        return new TextTable($"Certificate of {solution.Name}@{certificate.BatchId}")
            .Add(lines.Where(line => line.Value.Length > 0), line => [line.Key, line.Value]);
    }

    private static TextTable Budget(Solution solution) => new TextTable("Shares of the variance").Add(
        solution.Contents.Where(held => held.Uncertainty?.Shares.Count > 0),
        held =>
        [
            held.Compound,
            string.Join(", ", held.Uncertainty.Shares.Where(share => share.Percent >= 0.5)
                .OrderByDescending(share => share.Percent)
                .Select(share => $"{Words.Of(share.Source)} {Rounding.ToPlaces(share.Percent, 0)} %")),
        ]);

    private static string Text(Window window) => window switch
    {
        { HasMin: true, HasMax: true } => $"{Rounding.Brief(window.Min)} to {Rounding.Brief(window.Max)}",
        { HasMin: true } => $"≥ {Rounding.Brief(window.Min)}",
        _ => window.HasMax ? $"≤ {Rounding.Brief(window.Max)}" : "",
    };
}
