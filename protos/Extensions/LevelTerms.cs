namespace Congener.Central.V1;

public partial class LevelTerms
{
    internal static LevelTerms Of(string level, double? assigned, double? uncertainty, double? sd) =>
        new LevelTerms { Level = level }
        .With(assigned, (terms, value) => terms.AssignedValue = value)
        .With(uncertainty, (terms, value) => terms.AssignedUncertainty = value)
        .With(sd, (terms, value) => terms.ProficiencySd = value);
}
