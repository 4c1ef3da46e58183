name: internal-standard
title: Volatiles in spirits by an added internal standard
title_ru: Летучие компоненты спиртных напитков, добавленный внутренний стандарт
source: The classic internal standard; every sample needs its strength and the amount of standard added
extends: external-standard
reference: added
reference_compound: pentan-3-ol

reporting:
  note: An added internal standard. The standards are not corrected for the impurities of their spirit.
  note_ru: Добавленный внутренний стандарт. Поправка на примеси спирта в градуировочных растворах не вводилась.
