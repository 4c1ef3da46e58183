name: ea-036994
title: Nine volatiles by Eurasian patent 036994, with one blank correction
title_ru: Девять летучих компонентов по евразийскому патенту 036994, одна поправка на примеси
source: Eurasian patent 036994 B1
reference: ethanol
unit: mg/L AA

compounds:
  - acetaldehyde
  - methyl acetate
  - ethyl acetate
  - methanol
  - 2-propanol
  - ethanol
  - 1-propanol
  - isobutanol
  - 1-butanol
  - isoamyl alcohol

sums:
  - name: fusel oil
    name_ru: сивушное масло
    compounds: [2-propanol, 1-propanol, isobutanol, 1-butanol, isoamyl alcohol]
  - name: esters
    name_ru: сложные эфиры
    compounds: [methyl acetate, ethyl acetate]

blank_correction:
  steps: 1

solutions:
  - name: C
    total_g: 900
    contents:
      acetaldehyde: {min: 200, max: 300}
      methyl acetate: {min: 200, max: 300}
      ethyl acetate: {min: 200, max: 300}
      methanol: {min: 200, max: 300}
      2-propanol: {min: 200, max: 300}
      1-propanol: {min: 200, max: 300}
      isobutanol: {min: 200, max: 300}
      1-butanol: {min: 200, max: 300}
      isoamyl alcohol: {min: 200, max: 300}

checks:
  blank_share: {max: 0.2, warn_only: true, clause: "EA 036994: add 200 to 300 mg/L AA"}
  solution_window: {warn_only: true, clause: "EA 036994: add 200 to 300 mg/L AA"}

reporting:
  significant_digits: 3
  note: Ethanol is the internal standard. This is not the reference method of Regulation (EC) No 2870/2000.
  note_ru: Внутренний стандарт — этанол. Метод не является референтным методом Регламента (ЕС) № 2870/2000.

uncertainty: {weighing_mg: 0.41, volume_percent: 0.3, purity: 0.001, abv: 0.06, density_g_per_ml: 0.0001}
