# A synthetic 25 m concrete girder that has stood for 40 years, and whose steel began to corrode at 20.
name: An ageing girder, synthetic traffic
bridge:
  spansM: [25]
  details:
    - name: mid-span
      influence: { moment: { atM: 12.5 } }
      dynamicFactor: 1.15
traffic:
  adtt: 1500
  source: { resample: { wim: { path: synthetic-wim.csv.gz } } }
analysis:
  strength:
    years: 30
    targetBeta: 3.3
    resistance: { lognormal: { mean: 20000, sd: 2000 } } # As built
    deadLoad: { lineKnPerM: { normal: { mean: 60, sd: 5 } } }
    modelFactors: { live: { lognormal: { mean: 1, sd: 0.1 } } } # The load effect's, from the JCSS model code
    servedYears: 40
    deterioration:
      lossPerYear: { lognormal: { mean: 0.004, sd: 0.0012 } }
      delayYears: 20
precision: { betaHalfWidth: 0.02 }
