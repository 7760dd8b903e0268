import { sumOf } from "../../../base/sums.ts";
import { REACH } from "../../../reliability/lines.ts";
import { normalCdf, normalPdf, normalQuantile } from "../../../stats/normal.ts";
import type { Sums } from "./integrate.ts";

/** A β beyond this, either way, is given as a bound. */
export const GREATEST_BETA = REACH - 1;
/** The lines resolve no smaller chance. */
export const LEAST_CHANCE = normalCdf(-REACH);

/** The chance of having stood until now, from whichever of the two integrals is the smaller. */
const standingIn = (groups: Sums[]): ((group: Sums) => number) =>
  sumOf(groups.map(({ failedBefore }) => failedBefore)) < groups.length / 2
    ? ({ failedBefore }) => 1 - failedBefore
    : ({ standingNow }) => standingNow;

export const chanceOfStanding = (groups: Sums[]): number => sumOf(groups.map(standingIn(groups))) / groups.length;

/** One sum over the groups as a share of another, and its standard error. */
function ratioOf(parts: number[], wholes: number[]): { chance: number; error: number } {
  const chance = Math.min(sumOf(parts) / sumOf(wholes), 1 - 1e-9);
  const squares = sumOf(parts.map((part, group) => (part - chance * wholes[group]) ** 2));
  return { chance, error: Math.sqrt((squares * parts.length) / (parts.length - 1)) / sumOf(wholes) };
}

/** β of an event by the end, given that the bridge stands now, and its standard error over the groups. Within ±REACH. */
export function betaOf(groups: Sums[], event: number): { beta: number; error: number } {
  const now = groups.map(standingIn(groups));
  const failed = groups.map((group) => group.failed[group.failed.length - group.standing.length + event]);
  const mostlyFails = sumOf(failed) > sumOf(now) / 2;
  const rarer = mostlyFails ? groups.map(({ standing }) => standing[event]) : failed;
  const { chance, error } = ratioOf(rarer, now);
  if (!(chance > LEAST_CHANCE)) return { beta: mostlyFails || !(sumOf(now) > 0) ? -REACH : REACH, error: 0 };
  const index = normalQuantile(chance);
  return { beta: mostlyFails ? index : 0 - index, error: error / normalPdf(index) };
}

/** The same by the end of each stage. */
export function betasByStage(groups: Sums[], event: number): { beta: number; error: number }[] {
  const events = groups[0].standing.length;
  const now = groups.map(standingIn(groups));
  return Array.from({ length: groups[0].failed.length / events }, (_, stage) => {
    const { chance, error } = ratioOf(
      groups.map(({ failed }) => failed[stage * events + event]),
      now,
    );
    const beta = betaOfChance(chance || 0);
    return { beta, error: Math.abs(beta) < REACH ? error / normalPdf(beta) : 0 };
  });
}

/** Within ±REACH. */
export const betaOfChance = (chance: number): number => Math.min(Math.max(0 - normalQuantile(chance), -REACH), REACH);
