# Frozen. With apply.yaml it uses every key of release 1.0.0. The figures are made up.
name: every-key
title: Every key of a method file
title_ru: Все ключи файла методики
source: None
reference: added
reference_compound: pentan-1-ol
unit: mg/L AA
compounds:
  - acetaldehyde
  - name: methanol
    name_ru: метанол
    synonyms: [wood spirit]
    unit: "%vol AA"
    density_g_per_ml: 0.792
    result_density_g_per_ml: 0.791
    retention_min: 4.6
    retention_window_min: 0.1
    ranges:
      - {from: 0.001, to: 0.1, repeatability_limit_percent: 15, reproducibility_limit_percent: 20, uncertainty_percent: 15}
  - {name: ethanol, reported: false}
  - {name: propan-1-ol, occasional: true}
  - pentan-1-ol
ranges:
  - {from: 1, to: 10, repeatability_sd_percent: 5, intermediate_sd_percent: 6, trueness_limit_percent: 12}
  - {from: 10, repeatability_sd_percent: 2, intermediate_sd_percent: 3}
sums:
  - {name: both, name_ru: оба, compounds: [acetaldehyde, propan-1-ol], weights: {acetaldehyde: 2}}
calibration: {weighting: inverse, intercept: true, mean_of_solutions: true}
blank_correction: {steps: 2}
solutions:
  - name: A
    total_g: 100
    keeps_months: 6
    control_keeps_months: 3
    masses_mg: {acetaldehyde: {min: 190, max: 210}, spirit: {min: 99000, max: 100000}}
  - name: B
    made_from: A
    total_ml: 100
    calibrates: true
    shows_linearity: true
    contents: {acetaldehyde: {min: 190, max: 260}}
  - {name: "*", keeps_months: 1}
checks:
  range: {clause: "1"}
  repeatability: {clause: "2"}
  intermediate_precision: {clause: "3"}
  reproducibility: {clause: "4"}
  trueness: {clause: "5"}
  spike: {factor: 0.84, addition_percent: {min: 50, max: 150}, clause: "6"}
  linearity: {min: 0.99}
  calibration_scatter: {max: 5}
  standard_injections: {min: 2}
  sample_injections: {min: 2, warn_only: true}
  duplicate_area: {max: 2}
  duplicate_height: {max: 3}
  duplicate_retention: {max: 4}
  separation: {min: 1.4}
  plates: {min: 860}
  retention: {clause: "7"}
  blank_content: {max: 10}
  blank_share: {max: 0.5}
  reagent_purity: {min: 99}
  spirit_strength: {min: 39, max: 41}
  solution_window: {clause: "8"}
  solution_expiry: {clause: "9"}
  temperature_c: {min: -5, max: 25}
  storage_temperature_c: {min: 2, max: 8}
  pressure_kpa: {min: 84, max: 107}
  humidity_percent: {max: 80}
  baseline_noise: {clause: "10"}
  baseline_drift: {clause: "11"}
  internal_standard:
    doses: [{up_to_abv: 14, volume_percent: 5}, {volume_percent: 8}]
    tolerance_percent: 10
    warn_only: true
    clause: "12"
  dilution: {factor: {min: 1.5, max: 2}, above_sugar_g_per_l: 250, warn_only: true, clause: "13"}
  distillation: {clause: "14"}
  control_chart: {clause: "15"}
  factor_drift: {max: 10}
  calibration_due: {every_days: 8, after: [repair, column_change, reagent_lot, idleness], warn_only: true, clause: "16"}
  linearity_due: {every_months: 12}
  intermediate_precision_due: {every_months: 3}
  spike_due: {after: [reagent_lot]}
reporting: {uncertainty_digits: 2, whole_above: 100, coverage: "k = 2, P = 0.95", note: A note, note_ru: Примечание}
uncertainty: {weighing_mg: 0.1, volume_percent: 0.3, purity: 0.001, abv: 0.06, density_g_per_ml: 0.0001}
integration:
  - {action: ignore, from_min: 0.1, to_min: 1}
  - {action: baseline, from_min: 1, to_min: 2}
  - {action: drop, from_min: 2, to_min: 3}
  - {action: skim, from_min: 5, to_min: 6}
  - {action: smallest_area, from_min: 7, area: 0.5}
