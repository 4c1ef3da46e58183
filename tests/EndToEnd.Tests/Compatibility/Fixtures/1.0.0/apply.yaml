# Frozen. With method.yaml it uses every key of release 1.0.0. The figures are made up.
kind: lab
lab: frozen-1-0-0
name: Laboratory
name_ru: Лаборатория
address: Room 1
address_ru: Комната 1
contacts: lab@lab.example
accreditation: None
accreditation_ru: Нет
logo: logo.png
second_person: true
---
kind: instrument
name: GC-1
model: A chromatograph
serial: "001"
column: FFAP, 50 m x 0.32 mm, 0.5 um
detector: FID
conditions: 75 °C, nitrogen
channel: FID1A
retention:
  - {compound: methanol, retention_min: 4.6, window_min: 0.1}
max_noise: 0.02
max_drift_per_h: 0.5
idle_days: 30
---
kind: method
name: the-other-choices
extends: every-key
compounds:
  - {name: ethyl acetate, after: acetaldehyde}
calibration: {weighting: equal}
blank_correction: {converge: true}
reporting: {significant_digits: 3}
---
kind: specification
name: home
title: Every key of a specification
source: None
note: A note
decision_rule: guard_band
guard_factor: 0.82
limits:
  - {name: methanol, max: 5, unit: g/hL AA}
  - name: esters
    compounds: [methyl acetate, ethyl acetate]
    weights: {methyl acetate: 1.19}
    min: 1
    max: 13
    unit: mg/L AA
    unmeasured: other esters
---
kind: specification
name: export
extends: home
decision_rule: simple_acceptance
