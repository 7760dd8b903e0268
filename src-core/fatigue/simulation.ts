import { NumberBuffer } from "../history/buffer.ts";
import { type Batches, type Batching, createBatcher, joinBatches } from "./batches.ts";
import type { Histories, HistoryBlock } from "./histories.ts";
import { type Cycles, Miner, noCycles } from "./miner.ts";
import { addFragment, joinReplicates, noReplicates, type Replicates } from "./replicates.ts";

export interface Simulation {
  histories: Histories;
  /** Whether the lone trucks' damage, whose mean is known, is taken out of each block's. */
  controlVariate: boolean;
  batching: Batching | null;
}

export interface DetailTally {
  counted: Cycles;
  loneDamage: number;
  replicates: Replicates;
  batches: Batches;
}

/** What successive blocks of traffic did. A task's tally and a run's have the same form. */
export interface DamageTally {
  blocks: number;
  trucks: number;
  details: DetailTally[];
}

export const blocksPerReplicate = ({ traffic }: Histories): number => traffic?.replay?.blocks ?? 1;

export function emptyTally({ details }: Histories): DamageTally {
  const empty = () => ({
    counted: noCycles(),
    loneDamage: 0,
    replicates: noReplicates(),
    batches: { sums: [], first: [] },
  });
  return { blocks: 0, trucks: 0, details: details.map(empty) };
}

/** Platoons traced at a time, so that their points stay in the processor's cache. */
const STRETCH_PLATOONS = 1024;

const stretch = { points: new NumberBuffer(), ranges: new NumberBuffer() };

/** Returns the block's damage. With `byTruck` it is also shared out, evenly within a platoon. */
function countBlock(block: HistoryBlock, detail: number, miner: Miner, byTruck: Float64Array | null): number {
  const { cuts } = block;
  let damage = 0;
  for (let from = 0, to = 0; from < cuts.length - 1; from = to) {
    to = Math.min(from + (byTruck ? 1 : STRETCH_PLATOONS), cuts.length - 1);
    stretch.points.length = stretch.ranges.length = 0;
    block.append(detail, from, to, miner.greatestRange, stretch);
    const added = miner.add(stretch);
    for (let truck = cuts[from]; byTruck && truck < cuts[to]; truck++) byTruck[truck] = added / (cuts[to] - cuts[from]);
    damage += added;
  }
  return damage;
}

export function simulateBlocks(
  { histories, controlVariate, batching }: Simulation,
  from: number,
  to: number,
): DamageTally {
  const load = histories.open();
  const blocksEach = blocksPerReplicate(histories);
  const tally = emptyTally(histories);
  const miners = histories.details.map((detail) => new Miner(detail));
  const batchers = batching && miners.map(() => createBatcher(batching, from * histories.blockTrucks));
  for (let index = from; index < to; index++) {
    const block = load(index);
    const byTruck = batchers && new Float64Array(block.trucks);
    tally.blocks++;
    tally.trucks += block.trucks;
    for (const [detail, own] of tally.details.entries()) {
      const damage = countBlock(block, detail, miners[detail], byTruck);
      const lone = controlVariate ? block.loneDamage(detail) : 0;
      own.loneDamage += lone;
      addFragment(
        own.replicates,
        { replicate: Math.floor(index / blocksEach), blocks: 1, sum: damage - lone },
        blocksEach,
      );
      if (byTruck) batchers[detail].add(byTruck);
    }
  }
  for (const [detail, own] of tally.details.entries()) {
    own.counted = miners[detail].counted();
    if (batchers) own.batches = batchers[detail].batches;
  }
  return tally;
}

/** Adds the blocks that follow. Residues are joined in order, so the cut does not change the count. */
export function joinTallies({ histories, batching }: Simulation, into: DamageTally, later: DamageTally): void {
  into.blocks += later.blocks;
  into.trucks += later.trucks;
  for (const [detail, own] of into.details.entries()) {
    const { counted, loneDamage, replicates, batches } = later.details[detail];
    own.counted = new Miner(histories.details[detail], own.counted).join(counted).counted();
    own.loneDamage += loneDamage;
    joinReplicates(own.replicates, replicates, blocksPerReplicate(histories));
    if (batching) joinBatches(own.batches, batches, batching);
  }
}
