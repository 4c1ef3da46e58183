name: mi-001-2023
title: Methanol in spirits, 8 to 4000 mg/L AA
title_ru: Массовая концентрация метилового спирта, от 8 до 4000 мг/л безводного спирта
source: МИ 001-2023
reference: ethanol
unit: mg/L AA

compounds:
  - {name: methanol, retention_min: 7.6, retention_window_min: 0.5}
  - ethanol

# Table 2. Its column r (7.4 and 5.0) is not used: formula 13 compares with 2.8 σr, which is 7.28 and 5.04.
ranges:
  - {from: 8, to: 40, repeatability_sd_percent: 2.6, intermediate_sd_percent: 3.4, uncertainty_percent: 7.4}
  - {from: 40, to: 4000, repeatability_sd_percent: 1.8, intermediate_sd_percent: 2.5, uncertainty_percent: 5.2}

# Annex Б.
blank_correction:
  steps: 2

# 8.2. The masses of table 3 do not give its concentrations for C to F, so only the concentrations are held to.
solutions:
  - name: A
    contents: {methanol: {min: 4000, max: 4500}}
    masses_mg: {spirit: {min: 90000, max: 91000}, methanol: {min: 155, max: 170}}
    keeps_months: 12
    control_keeps_months: 6
    shows_linearity: true
  - {name: B, made_from: A, total_g: 82, keeps_months: 6, shows_linearity: true, contents: {methanol: {min: 2000, max: 2250}}}
  - {name: C, made_from: A, total_g: 85, keeps_months: 6, shows_linearity: true, contents: {methanol: {min: 780, max: 890}}}
  - {name: D, made_from: A, total_g: 90, keeps_months: 6, calibrates: true, contents: {methanol: {min: 380, max: 440}}}
  - {name: E, made_from: A, total_g: 85, keeps_months: 6, shows_linearity: true, contents: {methanol: {min: 75, max: 96}}}
  - {name: F, made_from: A, total_g: 83, keeps_months: 6, shows_linearity: true, contents: {methanol: {min: 37.5, max: 44}}}
  - {name: G, made_from: A, total_g: 91, keeps_months: 6, shows_linearity: true, contents: {methanol: {min: 7.5, max: 9.75}}}
  - {name: "*", keeps_months: 6}

checks:
  range: {clause: "11, item 3"}
  repeatability: {clause: "12.1.1, formula 13"}
  intermediate_precision: {clause: "12.1.2, formulas 14 and 15"}
  trueness: {clause: "12.2, formula 16"}
  linearity: {min: 0.995, clause: "8.4"}
  standard_injections: {min: 2, clause: "8.3"}
  sample_injections: {min: 2, warn_only: true, clause: "10, item 2"}
  retention: {warn_only: true, clause: "8.1"}
  blank_content: {max: 8, clause: "3.3"}
  blank_share: {max: 0.2, warn_only: true, clause: Annex Б}
  reagent_purity: {min: 99.99, clause: "3.3"}
  spirit_strength: {min: 39, max: 41, warn_only: true, clause: "8.2.1"}
  solution_window: {warn_only: true, clause: "8.2.2 and 8.2.3"}
  solution_expiry: {clause: "8.2.2, 8.2.3 and 12.2"}
  temperature_c: {min: 15, max: 25, clause: "7"}
  pressure_kpa: {min: 80, max: 106, clause: "7"}
  humidity_percent: {max: 80, clause: "7"}
  storage_temperature_c: {min: 2, max: 10, clause: "12.2"}
  baseline_noise: {clause: "8.1"}
  baseline_drift: {clause: "8.1"}
  distillation: {clause: "8.5"}
  control_chart: {clause: "13"}
  calibration_due: {every_months: 1, after: [repair, column_change, idleness], clause: "8.3"}
  linearity_due: {every_months: 6, after: [repair, column_change], clause: "8.4"}
  # It takes results from two days or operators, so the first of them cannot be failed for it.
  intermediate_precision_due: {after: [repair], warn_only: true, clause: "12.1.2"}

reporting:
  significant_digits: 3
  whole_above: 100
  coverage: k = 2, P = 0.95
  note: Ethanol is the internal standard. This is not the reference method of Regulation (EC) No 2870/2000.
  note_ru: Внутренний стандарт — этанол. Метод не является референтным методом Регламента (ЕС) № 2870/2000.

# 3.1 and 3.3: a balance good to 0.5 mg, read twice, and methanol of at least 99.99 %.
uncertainty: {weighing_mg: 0.41, volume_percent: 0.3, purity: 0.00006, abv: 0.06, density_g_per_ml: 0.0001}
