using Congener.Acquisition.V1;
using Congener.Compliance.V1;

namespace Congener.Compliance.Renewals;

/// <summary>The other batch whose calibration a batch uses, as it stands now.</summary>
/// <param name="Rejection">Absent unless a reviewer's rejection holds for the calibration.</param>
/// <param name="Instrument">The calibration's, which the batch itself need not name.</param>
public sealed record CalibrationSource(Timeline Timeline, Signature? Rejection, Instrument? Instrument);
