name: spirits
title: Volatiles in spirits, with ethanol as the internal standard
title_ru: Летучие компоненты спиртных напитков, этанол как внутренний стандарт
source: The ethanol method, with the blank correction of Eurasian patent 036994 run to its limit
reference: ethanol
unit: mg/L AA

# In order of elution on a wax column. Only those that a batch measures get a result.
compounds:
  - diethyl ether
  - acetaldehyde
  - acetone
  - ethyl formate
  - methyl acetate
  - ethyl acetate
  - acetal
  - methanol
  - 2-butanone
  - 2-propanol
  - ethanol
  - benzene
  - diacetyl
  - 2-butanol
  - 1-propanol
  - ethyl butyrate
  - crotonaldehyde
  - isobutanol
  - isoamyl acetate
  - 1-butanol
  - 2-methyl-1-butanol
  - isoamyl alcohol
  - ethyl hexanoate
  - 1-pentanol
  - ethyl lactate
  - 1-hexanol
  - ethyl octanoate
  - acetic acid
  - furfural
  - benzaldehyde
  - ethyl decanoate
  - benzyl alcohol
  - 2-phenylethanol

# As GOST 12712 defines them. A specification brings its own sums.
sums:
  - name: fusel oil
    name_ru: сивушное масло
    compounds: [2-propanol, 1-propanol, isobutanol, 1-butanol, isoamyl alcohol]
  - name: esters
    name_ru: сложные эфиры
    compounds: [methyl acetate, ethyl acetate]

blank_correction:
  converge: true

# The method publishes no ranges or precision figures. A lab's own file can extend it and add them.
checks:
  blank_share: {max: 0.2, warn_only: true, clause: "EA 036994: add 200 to 300 mg/L AA"}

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
