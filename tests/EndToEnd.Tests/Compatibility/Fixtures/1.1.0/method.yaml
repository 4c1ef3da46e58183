# Frozen. With apply.yaml it uses every key that release 1.1.0 added. The figures are made up.
name: added-keys
title: The keys of a method file that came with 1.1.0
reference: ethanol
unit: mg/L AA
compounds: [acetaldehyde, methyl acetate, ethyl acetate, methanol, {name: ethanol, reported: false}]
sums:
  - {name: esters, compounds: [methyl acetate, ethyl acetate], if_measured: [methyl acetate], only_with: [ethyl acetate]}
calibration: {bracketed: true}
safeguards:
  replicates_percent: 10
  standards_percent: 10
  blanks_percent: 3
  factor_times: 1.7
  factor_drift_percent: 15
  control_percent: 7
  uncertainty_percent: 11
  budget_times: 2
  carry_over_percent: 0.1
  unknown_peak_percent: 1
  other_volatiles_percent: 5
  internal_standard_times: 1.7
  calibration_days: 31
