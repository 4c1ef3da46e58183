# A lab's own method: the built-in "spirits" with one more compound, and limits from the lab's validation.
# The figures are an illustration. Put your own in their place.
name: fruit-spirits
title: Volatiles in fruit spirits
extends: spirits

compounds:
  - {name: allyl alcohol, name_ru: аллиловый спирт, synonyms: [2-propen-1-ol], density_g_per_ml: 0.854, after: isobutanol}
  - name: methanol
    ranges:
      - {from: 50, to: 15000, repeatability_sd_percent: 1.5, intermediate_sd_percent: 2.2, uncertainty_percent: 5}

# For every other compound.
ranges:
  - {from: 5, to: 50, repeatability_sd_percent: 3, intermediate_sd_percent: 4, uncertainty_percent: 9}
  - {from: 50, to: 5000, repeatability_sd_percent: 1.5, intermediate_sd_percent: 2.5, uncertainty_percent: 6}

solutions:
  - name: Stock
    total_g: 100
    keeps_months: 6
    contents:
      methanol: {min: 9000, max: 11000}
      1-propanol: {min: 2700, max: 3300}
      allyl alcohol: {min: 900, max: 1100}
  - {name: Working, made_from: Stock, total_g: 50, keeps_months: 1, contents: {methanol: {min: 1800, max: 2200}}}

checks:
  range: {clause: SOP 12.1}
  repeatability: {clause: SOP 12.2}
  trueness: {clause: SOP 12.3}
  standard_injections: {min: 2, clause: SOP 8.1}
  blank_content: {max: 20, clause: SOP 5.2}
  solution_window: {clause: SOP 7}

reporting:
  coverage: k = 2, P = 0.95
