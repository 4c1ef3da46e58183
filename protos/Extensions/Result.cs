using Congener.Common.V1;

namespace Congener.Quantitation.V1;

public partial class Result
{
    /// <summary>Adds those that it does not have yet.</summary>
    internal void Doubt(IEnumerable<Doubt> doubts) => Doubts.AddRange([.. doubts.Except(Doubts).Select(doubt => doubt.Clone())]);
}
