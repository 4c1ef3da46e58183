# The limits that were read in the legal text or on the issuer's own page. None of them states a decision rule, so each
# has the guard band. A lab that has agreed another rule saves a specification that extends one of these.
specifications:
  - name: ethyl alcohol of agricultural origin
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Article 5(d)"
    note: The reference method for furfural is HPLC.
    limits:
      - {name: ethyl acetate, max: 1.3, unit: g/hL AA}
      - {name: aldehydes, compounds: [acetaldehyde, acetal], weights: {acetal: 0.3728}, max: 0.5, unit: g/hL AA}
      - name: higher alcohols
        compounds: [1-propanol, 1-butanol, 2-butanol, isobutanol, 2-methyl-1-butanol, isoamyl alcohol]
        max: 0.5
        unit: g/hL AA
      - {name: methanol, max: 30, unit: g/hL AA}
      - {name: furfural, max: 0.5, unit: g/hL AA}

  - name: rum labelled traditionnel
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Annex I, category 1"
    limits:
      - name: volatile substances
        compounds:
          [acetaldehyde, acetal, ethyl acetate, 1-propanol, 1-butanol, 2-butanol, isobutanol, 2-methyl-1-butanol, isoamyl alcohol]
        weights: {acetal: 0.3728}
        unmeasured: volatile acids
        min: 225
        unit: g/hL AA

  # These take the definition of volatile substances from the one above.
  - name: wine spirit
    extends: rum labelled traditionnel
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Annex I, category 4"
    limits: [{name: methanol, max: 200, unit: g/hL AA}, {name: volatile substances, min: 125}]

  - name: brandy
    extends: rum labelled traditionnel
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Annex I, category 5"
    limits: [{name: methanol, max: 200, unit: g/hL AA}, {name: volatile substances, min: 125}]

  - name: grape marc spirit
    extends: rum labelled traditionnel
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Annex I, category 6"
    limits: [{name: methanol, max: 1000, unit: g/hL AA}, {name: volatile substances, min: 140}]

  - name: fruit marc spirit
    extends: rum labelled traditionnel
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Annex I, category 7"
    limits: [{name: methanol, max: 1500, unit: g/hL AA}, {name: volatile substances, min: 200}]

  - name: fruit spirit
    extends: rum labelled traditionnel
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Annex I, category 9"
    note: Some fruits have a higher methanol limit. See the 1200 and 1350 groups.
    limits: [{name: methanol, max: 1000, unit: g/hL AA}, {name: volatile substances, min: 200}]

  - name: fruit spirit, 1200 group
    extends: rum labelled traditionnel
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Annex I, category 9"
    note: From apple, apricot, plum, quetsch, mirabelle, peach, pear other than Williams, blackberry or raspberry.
    limits: [{name: methanol, max: 1200, unit: g/hL AA}, {name: volatile substances, min: 200}]

  - name: fruit spirit, 1350 group
    extends: rum labelled traditionnel
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Annex I, category 9"
    note: >-
      From quince, juniper berry, Williams pear, blackcurrant, redcurrant, rosehip, elderberry, rowanberry, sorb apple
      or wild service tree.
    limits: [{name: methanol, max: 1350, unit: g/hL AA}, {name: volatile substances, min: 200}]

  - name: cider and perry spirit
    extends: rum labelled traditionnel
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Annex I, category 10"
    limits: [{name: methanol, max: 1000, unit: g/hL AA}, {name: volatile substances, min: 200}]

  - name: potato spirit
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Annex I, category 9a"
    limits: [{name: methanol, max: 1000, unit: g/hL AA}]

  - name: vodka
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Annex I, category 15"
    note: The limit is worded for the alcohol used, to which the other limits of Article 5(d) apply too.
    limits: [{name: methanol, max: 10, unit: g/hL AA}]

  - name: London gin
    source: "Regulation (EU) 2019/787, consolidated on 2024-05-13, Annex I, category 22"
    note: The limit is worded for the alcohol used.
    limits: [{name: methanol, max: 5, unit: g/hL AA}]

  - name: red wine
    source: OIV-MA-C1-01
    limits: [{name: methanol, max: 400, unit: mg/L}]

  - name: white and rose wine
    source: OIV-MA-C1-01
    limits: [{name: methanol, max: 250, unit: mg/L}]

  - {name: white wine, extends: white and rose wine}
  - {name: rose wine, extends: white and rose wine}
