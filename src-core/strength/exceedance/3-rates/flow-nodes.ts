import { sumOf } from "../../../base/sums.ts";
import { SECONDS_PER_HOUR } from "../../../base/units.ts";
import type { LaneFlow, RoadFlow } from "../../../traffic/road-flow.ts";
import { crowdingOf } from "../2-meetings/other-flows.ts";

// The rate of meetings is close to a power of the flow. So it is found at a few flows, and read between them for
// every hour and year.

export const freeTrucksPerS = ({ freeTrucksPerDay, freeHours }: LaneFlow): number =>
  freeTrucksPerDay > 0 ? freeTrucksPerDay / (freeHours * SECONDS_PER_HOUR) : 0;

export const freeFlowPerS = ({ lanes }: RoadFlow): number => sumOf(lanes.map(freeTrucksPerS));

/** A flow this far below the busiest has too few meetings to matter, and is scaled from the lowest node. */
const LEAST_SHARE = 0.25;
/** Where random headways leave fewer trucks than this on a span, few can meet, and the nodes are further apart. */
const UNCROWDED = 0.25;

/** Rising flows that cover those of an era, whose mean flows run from `leastPerS` to that of `busiest`. */
export function flowNodes(busiest: RoadFlow, leastPerS: number, spanM: number): number[] {
  const { hourlyFlows, headway } = busiest.road;
  const top = freeFlowPerS(busiest) * Math.max(...hourlyFlows);
  if (!(top > 0)) return [];
  const bottom = Math.max(leastPerS * Math.min(...hourlyFlows), LEAST_SHARE * top);
  const ratio = headway.model === "POISSON" && crowdingOf(top, spanM) < UNCROWDED ? 0.5 : Math.SQRT1_2;
  const nodes: number[] = [];
  for (let node = top; node > bottom * 1.01; node *= ratio) nodes.unshift(node);
  return [nodes.length > 0 ? bottom : top, ...nodes];
}
