import { firstAbove } from "../../../base/first-above.ts";
import type { Random } from "../../../stats/random.ts";
import type { Drawn } from "../1-trucks/crossings.ts";
import { drawOfKind } from "../1-trucks/kinds.ts";
import { chanceBeyond, FAR_M, gapAt } from "./gaps.ts";
import { DITHERS, type LaneModel } from "./lane-model.ts";
import { type Front, SCORES, type ScoreTable } from "./score-table.ts";

/** A vehicle at the snapshot's instant. */
export interface Placed extends Drawn {
  lane: LaneModel;
  kind: number;
  isCar: boolean;
  frontM: number;
  wheelbaseM: number;
}

/** The vehicles on and around the bridge at one instant. Its objects are used again for the next. */
export class Snapshot {
  count = 0;
  readonly vehicles: Placed[] = [];

  /** Adds a vehicle of this kind, and leaves its place to the caller. */
  private add(lane: LaneModel, kind: number, random: Random): Placed {
    this.vehicles[this.count] ??= {
      lane,
      kind,
      isCar: false,
      vehicle: 0,
      scale: 1.5,
      rarer: 0.5,
      violates: false,
      frontM: 0.5,
      wheelbaseM: 0.5,
    };
    const placed = this.vehicles[this.count++];
    const { trucks } = lane;
    placed.lane = lane;
    placed.kind = kind;
    placed.isCar = kind === trucks.kinds.length;
    if (placed.isCar) {
      placed.vehicle = placed.rarer = 0;
      placed.scale = 1;
      placed.violates = false;
      placed.wheelbaseM = lane.car?.wheelbaseM[0] ?? 0;
    } else {
      drawOfKind(trucks, kind, random, placed);
      placed.wheelbaseM = trucks.fleet.wheelbaseM[placed.vehicle];
    }
    return placed;
  }

  private addAny(lane: LaneModel, random: Random): Placed {
    const { cumulative } = lane.trucks;
    const share = random.coarse() / (lane.stream.queue?.truckShare ?? 1);
    const kind = Math.min(firstAbove(cumulative, share * cumulative[cumulative.length - 1]), cumulative.length - 1);
    return this.add(lane, share < 1 ? kind : cumulative.length, random);
  }

  /** Draws one lane's vehicles given its score, and then those that reach the bridge within `windowS` of the instant. */
  drawFile(table: ScoreTable, score: number, windowS: number, random: Random): void {
    const { lane, afterRear } = table;
    const { shares, lengths, pulses, stream } = lane;
    const { cells, topM } = pulses;
    const kinds = shares.length;
    const reachM = stream.speedMs * windowS;
    let left = score;
    let cell = pickDistance(table.first, lane.firstCells, 0, left, table.total[left] * random.coarse());
    const [from, to] = [lane.first.onwards[cell] ?? 0, cell < cells ? lane.first.onwards[cell + 1] : 0];
    const firstM = gapAt(lane.first, from + (to - from) * random.coarse());
    let frontM = topM - firstM;
    if (cell === cells) this.drawAhead(lane, frontM, firstM, reachM, random);

    for (let isFirst = true; cell < cells; isFirst = false) {
      const front = isFirst ? table.first : table.follower;
      const kind = pickKind(table, front, cell, left, random.coarse());
      const placed = this.add(lane, kind, random);
      // A stream is the same anywhere, so shifting the first changes no chance.
      placed.frontM = isFirst && !placed.isCar ? frontM + pulses.shiftOf(placed.vehicle) : frontM;
      if (isFirst) this.drawAhead(lane, placed.frontM, firstM, reachM, random);
      left -= front.scores[cell * kinds + kind];
      const rear = Math.min(cell + lengths[kind], cells);
      const count = pickDistance(
        table.follower,
        lane.gapCells,
        rear,
        left,
        afterRear[rear * SCORES + left] * random.coarse(),
      );
      frontM = placed.frontM - placed.wheelbaseM - gapOfCells(lane, count, random);
      cell = rear + count;
    }
    this.fillBehind(lane, frontM, reachM, random);
  }

  /** The vehicles ahead of the first, whose front is `clearM` behind the start of the cells. */
  private drawAhead(lane: LaneModel, frontM: number, clearM: number, reachM: number, random: Random): void {
    const { gaps, first, pulses, meanWheelbaseM } = lane;
    // With none near behind, the nearest ahead is as far from the cells as it would be from any place.
    const rearM =
      clearM < FAR_M
        ? frontM + gapAt(gaps, random.coarse() * chanceBeyond(gaps, clearM - meanWheelbaseM))
        : pulses.topM - meanWheelbaseM + gapAt(first, random.coarse());
    this.fillAhead(lane, rearM, reachM, random);
  }

  private fillAhead(lane: LaneModel, firstRearM: number, reachM: number, random: Random): void {
    for (let rearM = firstRearM; rearM < lane.stream.course.lengthM + reachM; ) {
      const placed = this.addAny(lane, random);
      placed.frontM = rearM + placed.wheelbaseM;
      rearM = placed.frontM + gapAt(lane.gaps, random.coarse());
    }
  }

  private fillBehind(lane: LaneModel, firstFrontM: number, reachM: number, random: Random): void {
    for (let frontM = firstFrontM; frontM > -reachM; ) {
      const placed = this.addAny(lane, random);
      placed.frontM = frontM;
      frontM -= placed.wheelbaseM + gapAt(lane.gaps, random.coarse());
    }
  }
}

/** The kind of the vehicle whose front is in a cell, given the score still to be made. */
function pickKind(
  { lane, afterRear }: ScoreTable,
  { scores, chances }: Front,
  cell: number,
  score: number,
  at: number,
) {
  const { shares, lengths } = lane;
  const { cells } = lane.pulses;
  const kinds = shares.length;
  let picked = -1;
  // A queue's car comes last, and is the likeliest.
  for (let kind = kinds - 1, wanted = at * chances[cell * SCORES + score]; kind >= 0 && wanted >= 0; kind--) {
    const rest = score - scores[cell * kinds + kind];
    if (rest < 0) continue;
    const chance = shares[kind] * afterRear[Math.min(cell + lengths[kind], cells) * SCORES + rest];
    if (chance > 0) picked = kind;
    wanted -= chance;
  }
  return picked;
}

/** The count of cells to the next front, given the score still to be made. */
function pickDistance({ chances }: Front, distances: Float64Array, cell: number, score: number, at: number) {
  const cells = distances.length - 1;
  let picked = cells;
  for (let count = 0, wanted = at; count <= cells && wanted >= 0; count++) {
    const chance = distances[count] * chances[Math.min(cell + count, cells) * SCORES + score];
    if (chance > 0) picked = count;
    wanted -= chance;
  }
  return picked;
}

/** A gap, given the cells that it counts as. */
function gapOfCells(lane: LaneModel, count: number, random: Random): number {
  let wanted = lane.gapCells[count] * DITHERS * random.coarse();
  let chance = 1;
  for (let dither = 0; dither < DITHERS && wanted >= 0; dither++) {
    const to = lane.gapOnwards[(count + 1) * DITHERS + dither];
    const within = lane.gapOnwards[count * DITHERS + dither] - to;
    if (within > 0) chance = to + Math.min(wanted, within);
    wanted -= within;
  }
  return gapAt(lane.gaps, chance);
}
