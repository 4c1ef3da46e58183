using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Assessments;

/// <summary>A determination while it is being assessed, with the rows and peaks that it was worked from.</summary>
internal sealed class Subject(AssessmentInput input, Determination determination)
{
    public ResultAssessed Assessed { get; } = new()
    {
        BatchId = input.BatchId,
        Determination = determination.Clone(),
        Submission = input.Submission,
        Spiked = determination.Injections.Any(number => input.Batch.Injections[number - 1].SpikeOf.Length > 0),
    };

    public IReadOnlyList<Injection> Rows { get; } =
        [.. determination.Injections.Select(number => input.Batch.Injections[number - 1])];

    public IReadOnlyList<IdentifiedInjection> Injections { get; } =
        [.. determination.Injections.Select(number => input.Injections[number - 1])];

    public Determination Determination => Assessed.Determination;

    /// <summary>Samples and controls go through the whole procedure; the other roles only serve the calibration.</summary>
    public bool IsTested => Determination.Role is Role.Sample or Role.Control;

    /// <summary>On which it had injections.</summary>
    public IEnumerable<string> Days => Rows.Select(row => row.Date.Length > 0 ? row.Date : Determination.Date);

    public IEnumerable<Result> Values => Determination.Results.Where(result => result.HasValue);

    public Result? ResultOf(string compound) => Determination.Results.FirstOrDefault(result => result.Compound == compound);

    /// <summary>Puts one compound's result in doubt, or with no compound every result. The sums follow later.</summary>
    public void Doubt(Doubt doubt, string compound = "")
    {
        foreach (var result in Values.Where(result => compound.Length == 0 || result.Compound == compound))
        {
            result.Doubt([doubt]);
        }
    }

    public Check? CheckOf(CheckKind kind, string compound) =>
        Assessed.Checks.FirstOrDefault(check => check.Kind == kind && check.Compound == compound);

    public Check Add(Check check)
    {
        (check.Name, check.Role, check.Determination) = (Determination.Name, Determination.Role, Determination.Determination_);
        Assessed.Checks.Add(check);
        return check;
    }
}
