import { type Distribution, throughTails } from "./family.ts";
import { findRoot } from "./find-root.ts";
import { normalQuantile } from "./normal.ts";
import { tabulate } from "./tabulate.ts";

export interface Component {
  share: number;
  distribution: Distribution;
}

/** Where a falling `excess` turns negative, which it does between the least and the greatest of `ends`. */
function crossingAmong(ends: number[], excess: (x: number) => number): number {
  const from = Math.min(...ends);
  const to = Math.max(...ends);
  const atFrom = excess(from);
  if (atFrom <= 0) return from;
  const atTo = excess(to);
  return atTo >= 0 ? to : findRoot(excess, { from, to, atFrom, atTo }, 1e-15 * (to - from));
}

export function mixture(given: Component[]): Distribution {
  const total = given.reduce((sum, { share }) => sum + share, 0);
  const parts = given.filter(({ share }) => share > 0).map(({ distribution }) => distribution);
  const shares = given.filter(({ share }) => share > 0).map(({ share }) => share / total);
  if (parts.length === 1) return parts[0];
  const average = (value: (part: Distribution) => number) =>
    parts.reduce((sum, part, index) => sum + shares[index] * value(part), 0);
  const mean = average((part) => part.mean);
  const min = Math.min(...parts.map((part) => part.min));
  const max = Math.max(...parts.map((part) => part.max));
  const cdf = (x: number) =>
    Math.min(
      1,
      average((part) => part.cdf(x)),
    );
  const survival = (x: number) =>
    Math.min(
      1,
      average((part) => part.survival(x)),
    );
  // The parts' own quantiles bracket the mixture's. Their quick forms are not exact, hence the margin.
  const endsAt = (z: number) => parts.flatMap((part) => [part.fromNormal(z - 0.01), part.fromNormal(z + 0.01)]);
  const tails = {
    quantile(p: number) {
      if (p <= 0 || p >= 1) return p <= 0 ? min : max;
      return crossingAmong(endsAt(normalQuantile(p)), (x) => Math.log(p / cdf(x)));
    },
    upperQuantile(q: number) {
      if (q <= 0 || q >= 1) return q <= 0 ? max : min;
      return crossingAmong(endsAt(-normalQuantile(q)), (x) => Math.log(survival(x) / q));
    },
  };
  return {
    ...tails,
    mean,
    sd: Math.sqrt(average((part) => part.sd ** 2 + (part.mean - mean) ** 2)),
    min,
    max,
    isFixed: min === max,
    cdf,
    survival,
    fromNormal: tabulate(throughTails(tails)),
    sample(random) {
      let rest = random.uniform();
      let index = 0;
      while (index < parts.length - 1 && rest >= shares[index]) rest -= shares[index++];
      return parts[index].sample(random);
    },
  };
}
