import { percent, significant } from "../../../base/figures.ts";
import { createRecent } from "../../../base/recent.ts";
import type { GoverningEvent } from "../../strength-result.ts";
import { kindsOf } from "../1-trucks/kinds.ts";
import { loneShares } from "../1-trucks/lone-shares.ts";
import { HEAVIEST_KG, type MeetingTally, sumAt, TRUCKS, VIOLATORS, WEIGHTS } from "../2-meetings/meeting-tally.ts";
import type { FeltLane } from "../3-rates/exposure.ts";
import { meetingsAt, talliedKnot } from "../3-rates/rates.ts";
import type { Sources } from "../3-rates/sources.ts";
import { effectAt, levelOf, STRIDE, valueAt } from "../levels.ts";

/** Events of one kind, and their mean traits. */
interface Kind {
  situation: GoverningEvent["situation"];
  passes: number;
  trucks: number;
  heaviestKg: number;
  violators: number;
}

const recentTraits = createRecent<{ effect: number; heaviestKg: number; violators: number }[]>(
  2e5,
  (traits) => traits.length,
);

/** By kind of truck, in falling order of effect: the mean traits of those of it and above. */
function loneTraits({ course, trucks }: FeltLane) {
  return recentTraits([course, trucks.population], "", () => {
    let [all, heaviestKg, violators] = [0, 0, 0];
    return kindsOf(course, trucks.population)
      .kinds.toSorted((a, b) => b.effect - a.effect)
      .map(({ share, effect, grossKg, violatorShare }) => {
        [all, heaviestKg, violators] = [all + share, heaviestKg + share * grossKg, violators + share * violatorShare];
        return { effect, heaviestKg: heaviestKg / all, violators: violators / all };
      });
  });
}

function kindsAt(level: number, { lone, meetings }: Sources, tallies: MeetingTally[]): Kind[] {
  const alone = lone.map(({ felt, factor, crossings, isJam }): Kind => {
    const own = level - Math.round(levelOf(factor));
    const passes = crossings * valueAt(loneShares(felt.course, felt.trucks), own);
    const traits = loneTraits(felt);
    const { heaviestKg, violators } = traits.findLast(({ effect }) => effect >= effectAt(own)) ?? traits[0];
    return { situation: isJam ? "JAM" : "ONE_TRUCK", passes, trucks: 1, heaviestKg, violators };
  });
  const knot = Math.floor(level / STRIDE);
  const met = meetings.flatMap((source): Kind[] => {
    const at = talliedKnot(source, knot);
    const tally = [source.next, source.regime]
      .map((regime) => tallies[regime])
      .find((each) => sumAt(each, WEIGHTS, at) > 0);
    if (!tally) return [];
    const mean = (row: number) => sumAt(tally, row, at) / sumAt(tally, WEIGHTS, at);
    const traits = { trucks: mean(TRUCKS), heaviestKg: mean(HEAVIEST_KG), violators: mean(VIOLATORS) };
    return [
      { situation: source.isJam ? "JAM" : "SEVERAL_TRUCKS", passes: meetingsAt(source, tallies, knot, 0), ...traits },
    ];
  });
  return [...alone, ...met];
}

function meanOf(kinds: Kind[], trait: (kind: Kind) => number): number {
  const sum = (of: (kind: Kind) => number) => kinds.reduce((total, kind) => total + kind.passes * of(kind), 0);
  return sum(trait) / sum(() => 1);
}

function inWords(kinds: Kind[], situation: Kind["situation"], share: number, hasPolicy: boolean): string {
  const own = kinds.filter((kind) => kind.situation === situation);
  const weight = `${significant(meanOf(own, ({ heaviestKg }) => heaviestKg) / 1000)} t`;
  const trucks = Math.round(meanOf(own, (kind) => kind.trucks));
  const what =
    {
      JAM: `A jam governs, with about ${trucks} ${trucks === 1 ? "truck" : "trucks"} loading the detail, the heaviest of ${weight}`,
      SEVERAL_TRUCKS: `A meeting of about ${Math.max(trucks, 2)} trucks in free flow governs, the heaviest of ${weight}`,
    }[situation as string] ?? `One truck of about ${weight} in free flow governs`;
  const violators = meanOf(own, (kind) => kind.violators);
  const law =
    violators < 0.05
      ? "within the limit"
      : violators > 0.95
        ? "breaking the limit"
        : `breaking the limit in ${percent(violators)} of cases`;
  return `${what}${hasPolicy ? `, ${law}` : ""}.${share < 0.95 ? ` Such events are ${percent(share)} of those that reach this effect.` : ""}`;
}

/** What passes a level, out of these sources, whose effects are `shift` levels higher than their own. */
export function governingEvent(
  level: number,
  shift: number,
  sources: Sources,
  tallies: MeetingTally[],
  hasPolicy: boolean,
): GoverningEvent | null {
  const kinds = kindsAt(level - shift, sources, tallies).filter(({ passes }) => passes > 0);
  if (kinds.length === 0) return null;
  for (const kind of kinds) kind.heaviestKg *= effectAt(shift);
  const situations = ["ONE_TRUCK", "SEVERAL_TRUCKS", "JAM"] as const;
  const shares = situations.map((situation) => meanOf(kinds, (kind) => +(kind.situation === situation)));
  const share = Math.max(...shares);
  const situation = situations[shares.indexOf(share)];
  return {
    situation,
    description: inWords(kinds, situation, share, hasPolicy),
    effect: effectAt(level),
    oneTruckShare: shares[0],
    severalTrucksShare: shares[1],
    jamShare: shares[2],
    trucks: meanOf(kinds, ({ trucks }) => trucks),
    heaviestT: meanOf(kinds, ({ heaviestKg }) => heaviestKg) / 1000,
    violatorShare: hasPolicy ? meanOf(kinds, ({ violators }) => violators) : null,
  };
}
