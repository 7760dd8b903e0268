const lognormal = (sd) => ({ lognormal: { mean: 1, sd } });

export function fatigueScenario(source = { preset: "FLM4_LONG_DISTANCE" }, trucks = 100_000) {
  return {
    name: "Girder",
    bridge: {
      spansM: [20],
      details: [
        {
          name: "weld",
          influence: { moment: { atM: 10 } },
          stressPerEffectMPa: 0.02,
          snCurve: { eurocode3: { categoryMPa: 71, cutOff: false } },
        },
      ],
    },
    traffic: {
      adtt: 3000,
      source,
      lanes: [
        { direction: "FORWARD", lane: 1, share: 0.5, speedKmh: 80 },
        { direction: "REVERSE", lane: 1, share: 0.5, speedKmh: 80 },
      ],
    },
    analysis: {
      fatigue: {
        years: 100,
        targetBeta: 2,
        criticalDamage: lognormal(0.3),
        curveFactor: lognormal(0.34),
        modelFactor: lognormal(0.03),
      },
    },
    precision: { trucks },
  };
}

export const resampling = (wim) => fatigueScenario({ resample: { wim } });

/** The margin is normal with mean 4000 − 50 × 20²/8 − 1000 = 500 and sd √(120² + 160²) = 200, so β = 2.5. */
export const strengthScenario = () => ({
  bridge: { spansM: [20], details: [{ name: "mid-span", influence: { moment: { atM: 10 } } }] },
  analysis: {
    strength: {
      targetBeta: 3,
      resistance: { normal: { mean: 4000, sd: 120 } },
      deadLoad: { lineKnPerM: { fixed: 50 } },
      liveEffect: { given: { normal: { mean: 1000, sd: 160 } } },
      estimator: "CRUDE",
    },
  },
  precision: { samples: 2_000_000 },
});

/** Synthetic: one day of a three-axle truck every ten minutes, of 20, 21, … 43 t by the hour. Their mean is 31.5 t. */
export function wimDay(day) {
  const rows = Array.from({ length: 144 }, (_, index) => {
    const hour = Math.floor(index / 6);
    const time = `2024-03-${String(day).padStart(2, "0")} ${String(hour).padStart(2, "0")}:${index % 6}0:07`;
    return `${time},1,80,3,6000,${7000 + 500 * hour},${7000 + 500 * hour},4.5,1.3`;
  });
  return ["time,lane,speed (km/h),axles,W1 (kg),W2 (kg),W3 (kg),S1 (m),S2 (m)", ...rows, ""].join("\n");
}
