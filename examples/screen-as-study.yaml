# Run this with "betaspan study". For each row, inventory.basis replaces the scenario's bridge, lanes, rating and
# dead load, which here show what it makes of one simple span.
name: Screen of synthetic-nbi.txt
scenario:
  bridge:
    spansM:
      - 20
    details:
      - name: moment
        influence:
          moment:
            atM: 10
        laneFactors:
          forward:
            - 0.7
          reverse:
            - 0.3
        dynamicFactor: 1.13
      - name: shear
        influence:
          shear:
            atM: 0
        laneFactors:
          forward:
            - 0.7
          reverse:
            - 0.3
        dynamicFactor: 1.13
  traffic:
    source:
      resample:
        wim:
          path: synthetic-wim.csv.gz
        byLane: false
        weightTail: FITTED
    lanes:
      - direction: FORWARD
        lane: 1
        share: 0.5
        speedKmh: 80
      - direction: REVERSE
        lane: 1
        share: 0.5
        speedKmh: 80
    growthPerYear: 0
    jams:
      preset: QUEUE
  analysis:
    strength:
      years: 5
      targetBeta: 2.5
      rating:
        method: LFR
        level: OPERATING
        load: HS20
        factor: 1
        resistanceFactor: 1
        resistanceBias:
          lognormal:
            mean: 1.05
            sd: 0.07875
        byDetail:
          - details:
              - shear
            resistanceFactor: 0.9
            resistanceBias:
              lognormal:
                mean: 1.15
                sd: 0.161
      deadLoad:
        lineKnPerM:
          normal:
            mean: 28.3148
            sd: 2.83148
      modelFactors:
        live:
          lognormal:
            mean: 1
            sd: 0.18
        dead:
          fixed: 1.05
  precision:
    betaHalfWidth: 0.1
  acceptedDoubts:
    - ADTT_LOW
inventory:
  path: synthetic-nbi.txt
  basis:
    name: US
    steel:
      momentBias: 1.12
      momentCov: 0.1
      momentPhi: 1
      shearBias: 1.14
      shearCov: 0.105
      shearPhi: 1
      deadRatio:
        - 0
        - 0.0433
    concrete:
      momentBias: 1.14
      momentCov: 0.13
      momentPhi: 0.9
      shearBias: 1.2
      shearCov: 0.155
      shearPhi: 0.9
      deadRatio:
        - 0.6967
        - -0.025
        - 0.002749
    prestressed:
      momentBias: 1.05
      momentCov: 0.075
      momentPhi: 1
      shearBias: 1.15
      shearCov: 0.14
      shearPhi: 0.9
      deadRatio:
        - 0
        - 0.0459
    deadLoadFactor: 1
    deadLoadCov: 0.1
    lossCov: 0.5
    dynamicFactor: 1.13
    nearLaneFactor: 0.7
    kerbLaneShare: 0.85
    speedKmh: 80
    truckShare: 0.1
    jamsFromM: 40
    longestSpanM: 150
    spanStep: 0.2
    material: PRESTRESSED
    ratingMethod: LFR
    ratingLevel: OPERATING
    legalGrossT: 36.2873896
solve:
  for: LIMIT_T
  min: 2.7
  max: 36.2873896
  scanPoints: 3
  tolerance: 0.90718474
  sign:
    step: 1
    unit: US_TON
  compliance:
    violationRate: 0
    response: RELOADED
