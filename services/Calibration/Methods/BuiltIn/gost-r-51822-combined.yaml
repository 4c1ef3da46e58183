name: gost-r-51822-combined
title: Ethanol, acetic and propionic acid in wine, in one run
title_ru: Этанол, уксусная и пропионовая кислоты в вине, одновременное определение
source: GOST R 51822-2001
reference: added
reference_compound: acetonitrile
unit: g/L

# The densities are those of formulas 5 and 6. Formula 9 prints 0.786 for ethanol's, and that is kept.
compounds:
  - name: ethanol
    unit: "%vol"
    density_g_per_ml: 0.785
    result_density_g_per_ml: 0.786
    ranges:
      - {from: 5, to: 14, uncertainty_percent: 16, repeatability_limit_percent: 8, reproducibility_limit_percent: 20}
  - {name: acetonitrile, density_g_per_ml: 0.786}
  - {name: acetic acid, density_g_per_ml: 1.049}
  - {name: propionic acid, density_g_per_ml: 0.993}

# For each acid.
ranges:
  - {from: 0.03, to: 3, uncertainty_percent: 20, repeatability_limit_percent: 20, reproducibility_limit_percent: 28}

# 6.4.5: K is the mean of the mixtures' means.
calibration:
  mean_of_solutions: true

# 6.4.1 to 6.4.4. The standard gives volumes and no tolerance; the windows are 5 % around what those volumes make.
solutions:
  - name: M10
    total_ml: 1000
    keeps_months: 8
    contents:
      ethanol: {min: 9.485, max: 10.483}
      acetonitrile: {min: 37.335, max: 41.265}
      acetic acid: {min: 0.5979, max: 0.6609}
      propionic acid: {min: 0.283, max: 0.3128}
  - name: M16
    total_ml: 1000
    keeps_months: 8
    contents:
      ethanol: {min: 15.23, max: 16.834}
      acetonitrile: {min: 59.736, max: 66.024}
      acetic acid: {min: 0.9965, max: 1.1015}
      propionic acid: {min: 0.4717, max: 0.5213}
  - {name: M5, made_from: M10, total_ml: 100, keeps_months: 8, contents: {ethanol: {min: 4.742, max: 5.242}}}
  - {name: M8, made_from: M16, total_ml: 100, keeps_months: 8, contents: {ethanol: {min: 7.615, max: 8.417}}}
  - {name: "*", keeps_months: 8}

checks:
  range: {clause: "1"}
  repeatability: {clause: "8.3 and 9.1"}
  reproducibility: {clause: "9.2"}
  spike: {factor: 0.84, addition_percent: {min: 50, max: 150}, clause: "9.3"}
  calibration_scatter: {max: 5, clause: "6.4.5"}
  standard_injections: {min: 3, clause: "6.4.5"}
  sample_injections: {min: 2, warn_only: true, clause: "7.1.4"}
  duplicate_area: {max: 2, clause: "7.1.4"}
  duplicate_height: {max: 3, clause: "7.1.4"}
  duplicate_retention: {max: 4, clause: "7.1.4"}
  separation: {min: 1.4, clause: "6.2, formula 1"}
  plates: {min: 860, clause: "6.2, formula 2"}
  solution_window: {warn_only: true, clause: "6.4.1 to 6.4.3"}
  solution_expiry: {clause: "6.4.4"}
  temperature_c: {min: 15, max: 25, clause: "6.1"}
  # 760 ± 40 mmHg, rounded outward.
  pressure_kpa: {min: 95.992, max: 106.658, clause: "6.1"}
  humidity_percent: {min: 20, max: 60, clause: "6.1"}
  # The standard gives no tolerance for the dose, and the weighed mass enters the result, so a miss only warns.
  internal_standard:
    doses: [{up_to_abv: 14, volume_percent: 5}, {volume_percent: 8}]
    tolerance_percent: 10
    warn_only: true
    clause: "7.1.2"
  dilution: {factor: {min: 1.5, max: 2}, above_sugar_g_per_l: 250, warn_only: true, clause: "6.5"}
  # Four times a month: a month of 31 days has four calibrations when they are at most 8 days apart.
  calibration_due: {every_days: 8, clause: "6.4.5"}
  spike_due: {after: [reagent_lot], clause: "9.3"}

reporting:
  uncertainty_digits: 2
  coverage: P = 0.95

# 7.1.2 weighs to 5 mg, twice.
uncertainty: {weighing_mg: 4.1, volume_percent: 0.3, purity: 0.001, abv: 0.06, density_g_per_ml: 0.0001}
