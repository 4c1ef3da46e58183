# congener apply -f examples/lab
kind: lab
name: Spirits Laboratory
second_person: true
---
kind: instrument
name: GC-1
column: FFAP, 50 m x 0.32 mm, 0.5 um
detector: FID
idle_days: 30
---
kind: method
name: house-spirits
title: Congeners of spirits, as this lab runs them
extends: spirits
---
kind: specification
name: house vodka
source: The distillery's own limits
limits:
  - {name: methanol, max: 5, unit: g/hL AA}
