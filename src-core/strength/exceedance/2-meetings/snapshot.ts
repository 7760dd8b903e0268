import { firstAbove } from "../../../base/first-above.ts";
import type { Random } from "../../../stats/random.ts";
import type { Drawn } from "../1-trucks/crossings.ts";
import { effectOf } from "../1-trucks/lone-peaks.ts";
import { chanceBeyond, FAR_M, gapAt } from "./gaps.ts";
import { chanceOfCells, DITHERS, type LaneModel } from "./lane-model.ts";
import { type FileTable, type Front, SCORES, type SingleTable } from "./score-table.ts";

/** A vehicle at the snapshot's instant. */
export interface Placed extends Drawn {
  lane: LaneModel;
  kind: number;
  isCar: boolean;
  frontM: number;
  /** How far its first axle is ahead of its key axle, and of its last. */
  leadM: number;
  wheelbaseM: number;
}

/** On a short span, a neighbour near enough to add to the effect is drawn at least this often on each side. */
const NEAR_SHARE = 0.25;
/** It is picked from this many, each favoured by e to the power of `NEAR_TILT` times what it adds, beside the first. */
const CANDIDATES = 10;
const NEAR_TILT = { freeFlow: 14, queue: 7 };

const CAR: Drawn = { vehicle: 0, scale: 1, rarer: 0, violates: false };
const candidate = { ...CAR };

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
      leadM: 0.5,
      wheelbaseM: 0.5,
    };
    const placed = this.vehicles[this.count++];
    const { bands, fleet, leadOf } = lane.banded;
    placed.lane = lane;
    placed.kind = kind;
    placed.isCar = kind === bands.length;
    if (placed.isCar) {
      placed.vehicle = placed.leadM = 0;
      placed.scale = 1;
      placed.violates = false;
      placed.wheelbaseM = lane.car?.wheelbaseM[0] ?? 0;
    } else {
      bands[kind].draw(random.coarse(), random, placed);
      placed.leadM = leadOf(placed.vehicle);
      placed.wheelbaseM = fleet.wheelbaseM[placed.vehicle];
    }
    return placed;
  }

  private addAny(lane: LaneModel, random: Random): Placed {
    const { cumulative } = lane.banded;
    const share = random.coarse() / (lane.stream.queue?.truckShare ?? 1);
    const band = Math.min(firstAbove(cumulative, share * cumulative[cumulative.length - 1]), cumulative.length - 1);
    return this.add(lane, share < 1 ? band : cumulative.length, random);
  }

  /** Draws one lane's vehicles given its score, and then those that reach the bridge within `windowS` of the instant. */
  drawFile(table: FileTable, score: number, windowS: number, random: Random): void {
    const { lane, afterRear } = table;
    const { cells, shares, lengths, leads, pulse, stream } = lane;
    const kinds = shares.length;
    const topM = pulse.topM + lane.headroom * pulse.cellM;
    const reachM = stream.speedMs * windowS;
    let left = score;
    let cell = pickDistance(table.first, lane.firstCells, 0, left, table.total[left] * random.coarse());
    const [from, to] = [lane.first.onwards[cell] ?? 0, cell < cells ? lane.first.onwards[cell + 1] : 0];
    const firstM = gapAt(lane.first, from + (to - from) * random.coarse());
    let frontM = topM - firstM;
    if (cell === cells) this.drawAhead(lane, frontM, firstM, reachM, random);

    for (let isFirst = true; cell < cells; isFirst = false) {
      const { scores, chances } = isFirst ? table.first : table.follower;
      let kind = -1;
      let wanted = chances[cell * SCORES + left] * random.coarse();
      for (let each = 0; each < kinds && wanted >= 0; each++) {
        const rest = left - scores[cell * kinds + each];
        const chance = rest < 0 ? 0 : shares[each] * afterRear[Math.min(cell + lengths[each], cells) * SCORES + rest];
        if (chance > 0) kind = each;
        wanted -= chance;
      }
      const placed = this.add(lane, kind, random);
      // The first is placed by its key axle. A stream is the same anywhere, so that shift changes no chance.
      placed.frontM = isFirst ? frontM + placed.leadM - leads[kind] * pulse.cellM : frontM;
      if (isFirst) this.drawAhead(lane, placed.frontM, firstM, reachM, random);
      left -= scores[cell * kinds + kind];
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

  /** Draws a vehicle with this score first, and then its neighbours. Returns what the draw's weight is multiplied by. */
  drawSingle({ lane, places, total }: SingleTable, score: number, windowS: number, random: Random): number {
    const { pulse, shares, first, stream } = lane;
    const reachM = stream.speedMs * windowS;
    if (score === 0) {
      const firstM = gapAt(first, random.coarse());
      const frontM = pulse.topM + lane.headroom * pulse.cellM - firstM;
      this.drawAhead(lane, frontM, firstM, reachM, random);
      this.fillBehind(lane, frontM, reachM, random);
      return 1;
    }
    const { at, running } = places[score];
    const place = at[Math.min(firstAbove(running, total[score] * random.coarse()), at.length - 1)];
    const placed = this.add(lane, place % shares.length, random);
    placed.frontM = pulse.topM - (Math.floor(place / shares.length) + random.coarse()) * pulse.cellM + placed.leadM;
    return this.drawNeighbour(placed, 1, reachM, random) * this.drawNeighbour(placed, -1, reachM, random);
  }

  /** Draws the vehicles ahead of one (1) or behind it (−1). Returns what the draw's weight is multiplied by. */
  private drawNeighbour(main: Placed, side: 1 | -1, reachM: number, random: Random): number {
    const { lane } = main;
    const { gaps, banded, stream, pulse } = lane;
    const edgeM = side > 0 ? main.frontM : main.frontM - main.wheelbaseM;
    const far = chanceBeyond(gaps, Math.min(pulse.adverseM, side > 0 ? stream.course.lengthM - edgeM : edgeM));
    const nearShare = far < 1 ? Math.max(NEAR_SHARE, 1 - far) : 0;
    const fill = (atM: number) =>
      side > 0 ? this.fillAhead(lane, atM, reachM, random) : this.fillBehind(lane, atM, reachM, random);
    if (random.coarse() >= nearShare) {
      const kept = nearShare > 0 ? far : 1;
      fill(edgeM + side * gapAt(gaps, kept * random.coarse()));
      return kept / (1 - nearShare);
    }
    const { bands, cumulative, fleet, peaks } = banded;
    const [mostTilt, truckShare] = stream.queue ? [NEAR_TILT.queue, stream.queue.truckShare] : [NEAR_TILT.freeFlow, 1];
    const tilt = mostTilt / (peaks[main.vehicle] * main.scale);
    const placed = this.add(lane, 0, random);
    let [all, favour] = [0, 1];
    for (let tried = 0; tried < CANDIDATES; tried++) {
      // Squaring an even draw already leans to heavy trucks and short gaps.
      const [heavy, close] = [random.coarse(), random.coarse()];
      const share = 1 - (heavy * heavy) / truckShare;
      const isCar = share < 0;
      const kind = isCar
        ? bands.length
        : Math.min(firstAbove(cumulative, share * cumulative[bands.length - 1]), bands.length - 1);
      if (isCar) Object.assign(candidate, CAR);
      else bands[kind].draw(random.coarse(), random, candidate);
      const ownFleet = (isCar && lane.car) || fleet;
      const wheelbaseM = ownFleet.wheelbaseM[candidate.vehicle];
      const frontM = edgeM + side * gapAt(gaps, 1 - (1 - far) * close * close) + (side > 0 ? wheelbaseM : 0);
      const own = Math.exp(
        Math.min(tilt * candidate.scale * effectOf(stream.course, ownFleet, candidate.vehicle, frontM), mostTilt),
      );
      const weight = 4 * heavy * close * own;
      all += weight;
      if (random.coarse() * all > weight) continue;
      Object.assign(placed, candidate, { kind, isCar, frontM, wheelbaseM });
      favour = own;
    }
    placed.leadM = placed.isCar ? 0 : banded.leadOf(placed.vehicle);
    fill((side > 0 ? placed.frontM : placed.frontM - placed.wheelbaseM) + side * gapAt(gaps, random.coarse()));
    return (((1 - far) / nearShare) * all) / CANDIDATES / favour;
  }

  /** The vehicles ahead of the first, whose front is `clearM` behind the start of the cells. */
  private drawAhead(lane: LaneModel, frontM: number, clearM: number, reachM: number, random: Random): void {
    const { gaps, first, pulse, meanWheelbaseM } = lane;
    // With none near behind, the nearest ahead is as far from the cells as it would be from any place.
    const rearM =
      clearM < FAR_M
        ? frontM + gapAt(gaps, random.coarse() * chanceBeyond(gaps, clearM - meanWheelbaseM))
        : pulse.topM + lane.headroom * pulse.cellM - meanWheelbaseM + gapAt(first, random.coarse());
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
    const to = count < lane.cells ? chanceOfCells(lane, count + 1, dither) : 0;
    const within = chanceOfCells(lane, count, dither) - to;
    if (within > 0) chance = to + Math.min(wanted, within);
    wanted -= within;
  }
  return gapAt(lane.gaps, chance);
}
