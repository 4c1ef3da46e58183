using Congener.Acquisition.V1;
using Congener.Calibration.Methods;
using Congener.Calibration.Standards;
using Congener.Calibration.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.History;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Tests;

/// <summary>A batch with chosen results under a real method file. An area is its result, over a reference area of 1000.</summary>
internal sealed class Bench
{
    public const string Mi = "mi-001-2023", Gost = "gost-r-51822-combined", Day = "2026-03-02";

    private readonly List<IdentifiedInjection> injections = [];
    private readonly List<Determination> determinations = [];

    /// <param name="method">A built-in method's name, or the text of a method file.</param>
    public Bench(string method, int submission = 100)
    {
        var written = method.Contains(':') ? MethodFile.Parse(method, "method.yaml") : null;
        Method = written is null
            ? BuiltInMethods.Get(method)
            : MethodFile.Complete(written, BuiltInMethods.Get(written.Extends), "method.yaml");
        Compound = Method.Reference == Reference.Added ? "acetic acid" : "methanol";
        Submission = submission;
        Calibration = new() { BatchId = Id, Date = Day, Factors = { new Factor { Compound = Compound, Value = 1 } } };
    }

    public string Id => $"batch-{Submission}";

    public int Submission { get; }

    public MethodDefinition Method { get; }

    /// <summary>What the results are of.</summary>
    public string Compound { get; set; }

    public Batch Batch { get; } = new() { Instrument = "GC-1" };

    public CalibrationRecord Calibration { get; }

    public LabHistory History { get; set; } = new();

    public List<Specification> Specifications { get; } = [];

    /// <summary>The determination that was added last.</summary>
    public Determination Last => determinations[^1];

    public Bench Sample(params double[] replicates) => Add(Role.Sample, "S", replicates);

    public Bench Control(double assigned, params double[] replicates) => Control("QC", assigned, replicates);

    public Bench Control(string name, double assigned, params double[] replicates) =>
        Solution(name, assigned).Add(Role.Control, name, replicates);

    public Bench Add(Role role, string name, params double[] replicates)
    {
        var repeat = determinations.Count(other => other.Name == name && other.Role == role);
        determinations.Add(new Determination
        {
            Id = $"{name} {role} {repeat}",
            Name = name,
            Role = role,
            Determination_ = repeat == 0 ? "" : $"{repeat + 1}",
            Date = Day,
            Injections = { Enumerable.Range(injections.Count + 1, replicates.Length) },
            Provenance = new() { Method = Method.Name, Instrument = Batch.Instrument, Evidence = $"{Id} {determinations.Count}" },
        });
        foreach (var number in Last.Injections)
        {
            Batch.Injections.Add(new Injection { Name = name, Role = role });
            injections.Add(new() { Injection = number, Compounds = { Peak(Method.ReferenceCompound, 1000) } });
        }

        return And(Compound, replicates);
    }

    /// <summary>Another compound in the last determination.</summary>
    public Bench And(string compound, params double[] replicates)
    {
        var result = new Result { Compound = compound, Value = replicates.Average(), Replicates = { replicates } };
        result.Unit = Method.UnitOf(compound);
        Last.Results.Add(result);
        return Injections((run, i) => run.Compounds.Add(Peak(compound, replicates[i])));
    }

    public Bench Solution(string name, double assigned, Action<Solution>? change = null)
    {
        if (Calibration.Solutions.All(solution => solution.Name != name))
        {
            var content = new Content { Name = name, Compound = Compound, Value = assigned, Level = assigned / 1000 };
            content.Unit = Method.UnitOf(Compound);
            Calibration.Solutions.Add(new Solution { Name = name, Contents = { content } });
        }

        change?.Invoke(Calibration.Solutions.Single(solution => solution.Name == name));
        return this;
    }

    /// <summary>Injections of a standard whose single factors are these.</summary>
    public Bench Standard(string name, params double[] factors)
    {
        Calibration.Factors[0].Points.AddRange(factors.Select((factor, i) =>
            new CalibrationPoint { Injection = i + 1, Solution = name, Level = 1, Response = 1 / factor }));
        return this;
    }

    public Bench On(string date, string by = "") => With(made => (made.Date, made.Operator) = (date, by));

    public Bench With(Action<Determination> change)
    {
        change(Last);
        return this;
    }

    public Bench Rows(Action<Injection> change) => Injections((run, _) => change(Batch.Injections[run.Injection - 1]));

    public Bench Injections(Action<IdentifiedInjection, int> change)
    {
        foreach (var (i, number) in Last.Injections.Index())
        {
            change(injections[number - 1], i);
        }

        return this;
    }

    /// <summary>Whatever a test makes the checks say must also have its Russian.</summary>
    public Assessment Assess()
    {
        var blanks = Calibration.BlankCorrections.SelectMany(one => one.Approximations).SelectMany(step => step.Blanks.Keys);
        new WindowChecks(Method, Calibration.Solutions, blanks)
            .Record(Calibration.Factors[0].Points.Select(point => point.Solution).ToHashSet());
        var assessment = Assessment.Of(new AssessmentInput(Id, Batch, Method, injections, Calibration, determinations)
        {
            Submission = Submission,
            History = History,
            Specifications = Specifications,
        });
        RussianNotes.AssertTranslated(assessment.Checks.Select(check => check.Note));
        return assessment;
    }

    public List<Check> Checks(CheckKind kind) => [.. Assess().Checks.Where(check => check.Kind == kind)];

    public Check Check(CheckKind kind, string? compound = null) =>
        Assert.Single(Checks(kind), check => compound is null || check.Compound == compound);

    /// <summary>Of the last determination's first compound.</summary>
    public Result Result() => Assess().Results[^1].Determination.Results[0];

    private static CompoundPeak Peak(string compound, double area) => new() { Compound = compound, Area = area, Peak = new() };
}
