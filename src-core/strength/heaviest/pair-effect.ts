import { pairProbability } from "../../reliability/pair-probability.ts";
import { interpolate } from "../../stats/interpolate.ts";
import { normalFromTails } from "../../stats/maximum.ts";
import { FARTHEST_Z, tabulate } from "../../stats/tabulate.ts";
import type { Placement } from "./placements.ts";
import type { TruckWeight } from "./truck-weight.ts";

const LINE_STEP = 0.15;
const Z_TOLERANCE = 0.002;
const EFFECT_TOLERANCE = 1e-5;

const steps = (from: number, to: number, step: number) =>
  Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);

const WEIGHT_NODES = [...steps(-4, 8, 1), ...steps(10, 26, 4), FARTHEST_Z];
const BOUND_NODES = [-FARTHEST_Z, -8, ...steps(-5, 6, 0.5), 7, 8, 10, 14, 22, FARTHEST_Z];

interface Node {
  effect: number;
  z: number;
}

/** The effect of a pair of independent trucks against the standard normal at the same quantile: their convolution. */
function convolve(placements: Placement[], weightOf: (z: number) => number): (z: number) => number {
  function effectOf(x: number, y: number): number {
    const first = weightOf(x);
    const second = weightOf(y);
    let worst = -Infinity;
    for (const placement of placements) worst = Math.max(worst, placement[0] * first + placement[1] * second);
    return worst;
  }

  function nodeAt(effect: number): Node {
    const above = pairProbability((x, y) => effect - effectOf(x, y), LINE_STEP);
    return { effect, z: Math.max(normalFromTails(1 - above, above), -6) };
  }

  function nodesUpTo(left: Node, right: Node): Node[] {
    if (right.effect - left.effect <= EFFECT_TOLERANCE * Math.abs(right.effect) + 1e-9) return [right];
    const middle = nodeAt((left.effect + right.effect) / 2);
    const tolerance = Z_TOLERANCE * Math.max(1, (middle.z / 6) ** 2, middle.z < -3 ? 100 : 0);
    // Two equal jumps would put the middle on the straight line too, so a long rise is always split.
    const isShort = right.z - left.z <= Math.max(0.5, left.z / 8, left.z < -3 ? 2 : 0);
    if (isShort && Math.abs(middle.z - (left.z + right.z) / 2) <= tolerance) return [middle, right];
    return [...nodesUpTo(left, middle), ...nodesUpTo(middle, right)];
  }

  const lightest = { effect: effectOf(-6, -6), z: -FARTHEST_Z };
  const coarse = [lightest, ...WEIGHT_NODES.map((z) => nodeAt(effectOf(z, z)))];
  const nodes = [lightest, coarse[1], ...coarse.slice(2).flatMap((node, index) => nodesUpTo(coarse[index + 1], node))];
  for (let index = 1; index < nodes.length; index++) nodes[index].z = Math.max(nodes[index].z, nodes[index - 1].z);
  return interpolate(
    nodes.map(({ z }) => z),
    nodes.map(({ effect }) => effect),
  );
}

/** One truck's weight under each of a range of top weights. */
function weightsByBound(weight: TruckWeight) {
  const bounds = weight.bound.isFixed ? [weight.bound.mean] : BOUND_NODES.map(weight.bound.fromNormal);
  return {
    weights: bounds.map((boundKn) => tabulate((z) => weight.fromNormal(z, boundKn))),
    positionOf: interpolate(bounds, [...bounds.keys()]),
  };
}

/** A pair's effect at the quantile of z, given the top weight. Tables for the top weights are made when needed. */
function pairEffect(placements: Placement[], { weights, positionOf }: ReturnType<typeof weightsByBound>) {
  const tables: ((z: number) => number)[] = [];
  const effectAt = (node: number, z: number) => {
    tables[node] ??= convolve(placements, weights[node]);
    return tables[node](z);
  };
  return (z: number, boundKn: number) => {
    const position = positionOf(boundKn);
    const node = Math.floor(position);
    const below = effectAt(node, z);
    return position === node ? below : below + (position - node) * (effectAt(node + 1, z) - below);
  };
}

/** A pair's effect on each detail. Details whose placements are in proportion share one convolution. */
export function pairEffects(placementsByDetail: Placement[][], weight: TruckWeight) {
  const weights = weightsByBound(weight);
  const byShape = new Map<string, ReturnType<typeof pairEffect>>();
  return placementsByDetail.map((placements) => {
    const size = Math.max(...placements.flat());
    if (size === 0) return () => 0;
    const rounded = (effect: number) => Math.round((effect / size) * 1e6) / 1e6;
    const shape = placements.map(([first, second]): Placement => [rounded(first), rounded(second)]);
    const effect = byShape.get(String(shape)) ?? pairEffect(shape, weights);
    byShape.set(String(shape), effect);
    return (z: number, boundKn: number) => size * effect(z, boundKn);
  });
}
