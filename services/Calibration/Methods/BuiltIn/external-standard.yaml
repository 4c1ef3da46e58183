name: external-standard
title: Volatiles in spirits by external standard
title_ru: Летучие компоненты спиртных напитков, абсолютная градуировка
source: The traditional absolute calibration; every sample needs its strength
extends: spirits
reference: none

compounds:
  - {name: ethanol, reported: false}

blank_correction:
  steps: 0

reporting:
  note: Absolute calibration. The standards are not corrected for the impurities of their spirit.
  note_ru: Абсолютная градуировка. Поправка на примеси спирта в градуировочных растворах не вводилась.
