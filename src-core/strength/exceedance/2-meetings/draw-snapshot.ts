import { Random } from "../../../stats/random.ts";
import type { MeetingPlan } from "./meeting-plan.ts";
import type { Snapshot } from "./snapshot.ts";

/** Shares a score out among the lanes, and draws each. */
export function drawSnapshot(
  snapshot: Snapshot,
  { tables, onwards }: MeetingPlan,
  score: number,
  windowS: number,
  seed: number,
  sample: number,
): void {
  snapshot.count = 0;
  for (let lane = 0, left = score; lane < tables.length; lane++) {
    // Each lane has its own numbers, so that a small change of policy changes a snapshot little.
    const random = new Random(seed, "lane", sample * tables.length + lane);
    const { total } = tables[lane];
    const rest = onwards[lane + 1];
    let own = left;
    for (
      let each = 0, wanted = onwards[lane][left] * random.coarse();
      each <= left && wanted >= 0 && lane + 1 < tables.length;
      each++
    ) {
      const chance = total[each] * rest[left - each];
      if (chance > 0) own = each;
      wanted -= chance;
    }
    snapshot.drawFile(tables[lane], own, windowS, random);
    left -= own;
  }
}
