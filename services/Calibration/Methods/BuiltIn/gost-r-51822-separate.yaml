name: gost-r-51822-separate
title: Ethanol, acetic and propionic acid in wine, ethanol in runs of its own
title_ru: Этанол, уксусная и пропионовая кислоты в вине, раздельное определение
extends: gost-r-51822-combined

compounds:
  - name: ethanol
    ranges:
      - {from: 5, to: 25, uncertainty_percent: 6, repeatability_limit_percent: 5, reproducibility_limit_percent: 12}

# For each acid.
ranges:
  - {from: 0.03, to: 3, uncertainty_percent: 15, repeatability_limit_percent: 14, reproducibility_limit_percent: 20}

checks:
  sample_injections: {clause: "7.2.2.3 and 7.2.3.3"}
  duplicate_area: {clause: "7.2.2.3 and 7.2.3.3"}
  duplicate_height: {clause: "7.2.2.3 and 7.2.3.3"}
  duplicate_retention: {clause: "7.2.2.3 and 7.2.3.3"}
