name: spirits
title: Volatiles in spirits, with ethanol as the internal standard
title_ru: Летучие компоненты спиртных напитков, этанол как внутренний стандарт
source: The ethanol method, with the blank correction of Eurasian patent 036994 run to its limit
reference: ethanol
unit: mg/L AA

# In order of elution on a wax column. Only those that a batch measures get a result.
compounds:
  - {name: diethyl ether, occasional: true}
  - acetaldehyde
  - {name: acetone, occasional: true}
  - {name: ethyl formate, occasional: true}
  - methyl acetate
  - ethyl acetate
  - {name: acetal, occasional: true}
  - methanol
  - {name: 2-butanone, occasional: true}
  - 2-propanol
  - ethanol
  - {name: benzene, occasional: true}
  - {name: diacetyl, occasional: true}
  - {name: 2-butanol, occasional: true}
  - 1-propanol
  - {name: ethyl butyrate, occasional: true}
  - {name: crotonaldehyde, occasional: true}
  - isobutanol
  - {name: isoamyl acetate, occasional: true}
  - 1-butanol
  - {name: 2-methyl-1-butanol, occasional: true}
  - isoamyl alcohol
  - {name: ethyl hexanoate, occasional: true}
  - {name: 1-pentanol, occasional: true}
  - {name: ethyl lactate, occasional: true}
  - {name: 1-hexanol, occasional: true}
  - {name: ethyl octanoate, occasional: true}
  - {name: acetic acid, occasional: true}
  - {name: furfural, occasional: true}
  - {name: benzaldehyde, occasional: true}
  - {name: ethyl decanoate, occasional: true}
  - {name: benzyl alcohol, occasional: true}
  - {name: 2-phenylethanol, occasional: true}

# The first two as GOST 12712 defines them, where isoamyl alcohol stands for both methylbutanols. The last two as Regulation (EC)
# No 2870/2000 does. A specification brings its own sums.
sums:
  - name: fusel oil
    name_ru: сивушное масло
    compounds: [2-propanol, 1-propanol, isobutanol, 1-butanol, 2-methyl-1-butanol, isoamyl alcohol]
    if_measured: [2-methyl-1-butanol]
  - name: esters
    name_ru: сложные эфиры
    compounds: [methyl acetate, ethyl acetate]
  - name: higher alcohols
    name_ru: высшие спирты
    compounds: [2-butanol, 1-propanol, isobutanol, 1-butanol, 2-methyl-1-butanol, isoamyl alcohol]
    only_with: [2-methyl-1-butanol]
  - name: total ethanal
    name_ru: общий этаналь
    compounds: [acetaldehyde, acetal]
    weights: {acetal: 0.3728}
    only_with: [acetal]

blank_correction:
  converge: true

# The method publishes no ranges or precision figures. A lab's own file can extend it and add them.
checks:
  blank_share: {max: 0.2, warn_only: true, clause: "EA 036994: add 200 to 300 mg/L AA"}

# Congener's own limits, not a standard's. They hold under every method that has no failing limit of its own for the same
# thing, and any method file can change them. Beyond one, a result is in doubt.
safeguards:
  # Two injections that scatter by 2 % differ by more once in 2,500 times.
  replicates_percent: 10
  standards_percent: 10
  # Of the standard's response. An error of the blank passes to every result in this proportion.
  blanks_percent: 3
  # Flame detectors agree within about 1.3 times. mg/L typed as mg/L AA is off by 2.5 at 40 %vol.
  factor_times: 1.7
  # A relative factor keeps within a few percent for months.
  factor_drift_percent: 15
  # Over three standard deviations of a control at 2 % scatter, with two injections of it and of the standard.
  control_percent: 7
  # What the method's article states. It stands in under an ethanol method, until the lab has a U of its own.
  uncertainty_percent: 11
  budget_times: 2
  # An autosampler that rinses its syringe carries over less.
  carry_over_percent: 0.1
  # About 8 g/L AA, which is more than any congener of a sound spirit but a fruit spirit's methanol.
  unknown_peak_percent: 1
  # A hydrometer counts other alcohols as ethanol. Fruit spirits have up to 2.5 %.
  other_volatiles_percent: 5
  # Injected volumes differ by less. A dose that was doubled or halved is off by 2.
  internal_standard_times: 1.7
  # The month that МИ 001-2023 allows. A control that holds renews it.
  calibration_days: 31

reporting:
  significant_digits: 3
  note: Ethanol is the internal standard. This is not the reference method of Regulation (EC) No 2870/2000.
  note_ru: Внутренний стандарт — этанол. Метод не является референтным методом Регламента (ЕС) № 2870/2000.

# Rectangular tolerances over √3: a balance good to 0.5 mg read twice, class A glassware, a hydrometer good to 0.1 %vol.
uncertainty:
  weighing_mg: 0.41
  volume_percent: 0.3
  purity: 0.001
  abv: 0.06
  density_g_per_ml: 0.0001
