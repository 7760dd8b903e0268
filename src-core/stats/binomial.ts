import betaincinv from "@stdlib/math-base-special-betaincinv";

/** The exact (Clopper–Pearson) two-sided interval for a probability, from `hits` in `trials`. */
export function clopperPearson(hits: number, trials: number, confidence: number): [lower: number, upper: number] {
  const tail = (1 - confidence) / 2;
  return [
    hits === 0 ? 0 : betaincinv(tail, hits, trials - hits + 1),
    hits === trials ? 1 : betaincinv(tail, hits + 1, trials - hits, true),
  ];
}
