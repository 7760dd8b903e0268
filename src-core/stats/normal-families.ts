import type { Distribution } from "./family.ts";
import { normalCdf, normalQuantile } from "./normal.ts";

export function normal(mean: number, sd: number): Distribution {
  return {
    mean,
    sd,
    min: -Infinity,
    max: Infinity,
    isFixed: false,
    cdf: (x) => normalCdf((x - mean) / sd),
    survival: (x) => normalCdf((mean - x) / sd),
    quantile: (p) => mean + sd * normalQuantile(p),
    upperQuantile: (q) => mean - sd * normalQuantile(q),
    fromNormal: (z) => mean + sd * z,
    sample: (random) => mean + sd * random.normal(),
  };
}

export function lognormal(mean: number, sd: number, shift: number): Distribution {
  const logSd = Math.sqrt(Math.log1p((sd / (mean - shift)) ** 2));
  const logMean = Math.log(mean - shift) - (logSd * logSd) / 2;
  const toNormal = (x: number) => (x <= shift ? -Infinity : (Math.log(x - shift) - logMean) / logSd);
  const fromNormal = (z: number) => shift + Math.exp(logMean + logSd * z);
  return {
    mean,
    sd,
    min: shift,
    max: Infinity,
    isFixed: false,
    cdf: (x) => normalCdf(toNormal(x)),
    survival: (x) => normalCdf(-toNormal(x)),
    quantile: (p) => fromNormal(normalQuantile(p)),
    upperQuantile: (q) => fromNormal(-normalQuantile(q)),
    fromNormal,
    sample: (random) => fromNormal(random.normal()),
  };
}
