name: 6,000 synthetic trucks a day on two lanes of a 20 m span
bridge:
  spansM: [20]
  details:
    - name: mid-span
      influence: { moment: { atM: 10 } }
      stressPerEffectMPa: 0.02
      snCurve: { eurocode3: { categoryMPa: 71, cutOff: false } }
traffic:
  adtt: 6000
  source:
    resample:
      wim: { path: ../../examples/synthetic-wim.csv.gz }
      weightJitter: 0.033
  lanes:
    - { direction: FORWARD, lane: 1, share: 0.8, speedKmh: 89 }
    - { direction: FORWARD, lane: 2, share: 0.2, speedKmh: 89 }
  headway: { model: POISSON, minGapM: 5 }
analysis:
  fatigue:
    years: 100
    targetBeta: 2
    criticalDamage: { lognormal: { mean: 1, sd: 0.3 } }
    curveFactor: { lognormal: { mean: 1, sd: 0.34 } }
    modelFactor: { lognormal: { mean: 1, sd: 0.03 } }
precision: { trucks: 60000000 }
