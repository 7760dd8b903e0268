import { firstAbove } from "../../../base/first-above.ts";
import { SECONDS_PER_HOUR } from "../../../base/units.ts";
import type { RoadFlow } from "../../../traffic/road-flow.ts";
import { effectAt, STRIDE } from "../levels.ts";
import type { Era } from "./eras.ts";
import type { Exposure, FeltLane } from "./exposure.ts";
import { freeFlowPerS } from "./flow-nodes.ts";

/** So many crossings of a lane's trucks, each taken alone. */
export interface LoneSource {
  felt: FeltLane;
  /** With the dynamic factor, unless they are in a queue, and any shift. */
  factor: number;
  crossings: number;
  isJam: boolean;
}

/** So much of a regime: seconds, or for a queue's ends jams. A flow between two nodes has `share` of the next. */
export interface MeetingSource {
  regime: number;
  next: number;
  share: number;
  amount: number;
  /** The detail's effects are so many coarse levels higher than those tallied. Not whole. */
  knots: number;
  isJam: boolean;
}

export interface Sources {
  lone: LoneSource[];
  meetings: MeetingSource[];
}

/** Flows that differ by less than this, in their logarithm, are taken together. */
const SAME_FLOW = 0.1;

function freeFlowSources({ freeFlow }: Exposure, { nodes }: Era, spells: { flow: RoadFlow; days: number }[]) {
  const groups = new Map<number, { seconds: number; logFlow: number }>();
  for (const { flow, days } of freeFlow.length > 0 ? spells : []) {
    const { hourlyFlows } = flow.road;
    const perS = freeFlowPerS(flow);
    for (const hourly of hourlyFlows) {
      const seconds = (days * (24 - flow.jamHours) * SECONDS_PER_HOUR) / hourlyFlows.length;
      if (!(perS * hourly * seconds > 0)) continue;
      const logFlow = Math.log(perS * hourly);
      const key = Math.round(Math.max(logFlow, Math.log(nodes[0]) - 2) / SAME_FLOW);
      const group = groups.get(key) ?? { seconds: 0, logFlow: 0 };
      groups.set(key, { seconds: group.seconds + seconds, logFlow: group.logFlow + seconds * logFlow });
    }
  }
  const sources: Omit<MeetingSource, "knots">[] = [];
  let below = 0;
  for (const { seconds, logFlow } of groups.values()) {
    const perS = Math.exp(logFlow / seconds);
    const node = Math.min(firstAbove(nodes, perS), nodes.length) - 1;
    // Below the lowest node, meetings fall at least as pairs do.
    if (node < 0) below += seconds * (perS / nodes[0]) ** 2;
    else {
      const next = Math.min(node + 1, nodes.length - 1);
      const share = next === node ? 0 : Math.log(perS / nodes[node]) / Math.log(nodes[next] / nodes[node]);
      sources.push({ regime: freeFlow[node], next: freeFlow[next], share, amount: seconds, isJam: false });
    }
  }
  return below > 0
    ? [...sources, { regime: freeFlow[0], next: freeFlow[0], share: 0, amount: below, isJam: false }]
    : sources;
}

/** All that crosses a stand-in in some days of one era, times its weight, with the effects `shift` levels higher. */
export function sourcesOf(exposure: Exposure, era: Era, whole: { flow: RoadFlow; days: number }[]): Sources {
  const { weight, shift } = exposure;
  const spells = whole.map(({ flow, days }) => ({ flow, days: weight * days }));
  const total = (perDay: (flow: RoadFlow) => number) =>
    spells.reduce((sum, { flow, days }) => sum + days * perDay(flow), 0);
  const truckShare = era.busiest.road.jams?.truckShare ?? 0;
  const lone = exposure.lanes.flatMap((felt): LoneSource[] => {
    const free = total(({ lanes }) => lanes[felt.lane].freeTrucksPerDay);
    const queued = total(({ lanes, jamHours }) => lanes[felt.lane].queuedPerHour * truckShare * jamHours);
    const factor = felt.factor * effectAt(shift);
    return [
      { felt, factor: factor * exposure.dynamicFactor, crossings: free, isJam: false },
      { felt, factor, crossings: queued, isJam: true },
    ].filter(({ crossings }) => crossings > 0);
  });
  const inJam = (regime: number | null, amount: number) =>
    regime === null ? [] : [{ regime, next: regime, share: 0, amount, isJam: true }];
  return {
    lone,
    meetings: [
      ...freeFlowSources(exposure, era, spells),
      ...inJam(
        exposure.jam,
        total(({ jamHours }) => jamHours * SECONDS_PER_HOUR),
      ),
      ...inJam(
        exposure.queueEnds,
        total(() => 1),
      ),
    ].map((source) => ({ ...source, knots: shift / STRIDE })),
  };
}
