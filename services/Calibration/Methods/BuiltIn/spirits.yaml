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
