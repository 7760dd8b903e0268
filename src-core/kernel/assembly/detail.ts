import { writeCrossing, writeTurningPoints } from "./crossing";
import { List, Numbers } from "./numbers";
import { Rainflow } from "./rainflow";

export const MOST_LANES: i32 = 512;
const SHORT_RANGES: i32 = 3;

/** A lone crossing's cycles in 32 bytes, so that a whole fleet's stay in the processor's cache. */
@unmanaged
export class ShortCycles {
  /** Infinity if there are more than three. */
  greatest: f64 = 0;
  second: f64 = 0;
  third: f64 = 0;
  count: i32 = 0;
  isKnown: i32 = 0;
}

// Where a crossing is worked out. One that is not kept lasts until the next.
const pieces = new List();
const points = new List();
const ranges = new List();
const rainflow = new Rainflow();

/**
 * An influence line, and what each vehicle does to it when it crosses alone. That does not depend on the vehicle's
 * speed and scales with its weight, so it is worked out once and kept, if the host says that it is worth the memory.
 */
export class Detail {
  /** By lane: the lane factor times the dynamic factor, and what the direction adds to a vehicle's key. */
  factors: Numbers = new StaticArray<f64>(MOST_LANES);
  keyOffsets: StaticArray<i32> = new StaticArray<i32>(MOST_LANES);
  /** Whether every load moves the effect to the same side of zero. */
  isOneSided: bool = false;
  /** Platoons to count at a time, so that their points stay in the processor's cache. A long table gives many. */
  stretchPlatoons: i32 = 0;
  /** The most numbers that any crossing's pieces have taken. */
  longest: i32 = 0;
  /** By lane and vehicle, for the first few lanes; negative until it is known. */
  loneDamages: Numbers;
  private keptPieces: StaticArray<Numbers | null>;
  private keptPoints: StaticArray<Numbers | null>;
  private keptRanges: StaticArray<Numbers | null>;
  private shortCycles: Numbers;

  constructor(
    private forward: Numbers,
    private reverse: Numbers,
    public isLinear: bool,
    public hasJumps: bool,
    public vehicles: i32,
    public keeps: bool,
    private keepsPieces: bool,
  ) {
    const keys = keeps ? 2 * vehicles : 0;
    this.loneDamages = new StaticArray<f64>(2 * keys).fill(-1);
    this.keptPieces = new StaticArray<Numbers | null>(keepsPieces ? keys : 0);
    this.keptPoints = new StaticArray<Numbers | null>(keys);
    this.keptRanges = new StaticArray<Numbers | null>(keys);
    this.shortCycles = new StaticArray<f64>(4 * keys);
    this.stretchPlatoons = max(1, min(1024, 200_000 / forward.length));
  }

  piecesOf(key: i32): Numbers {
    const kept = this.keepsPieces ? this.keptPieces[key] : null;
    if (kept) return kept;
    this.findPieces(key);
    if (this.keepsPieces) this.keptPieces[key] = pieces.copy();
    return pieces.values;
  }

  /** Their number is left in `found`. */
  pointsOf(key: i32): Numbers {
    const kept = this.keeps ? this.keptPoints[key] : null;
    if (kept) {
      found = kept.length;
      return kept;
    }
    this.findPoints(key);
    if (this.keeps) this.keptPoints[key] = points.copy();
    found = points.length;
    return points.values;
  }

  /** The cycles that each makes in an endless file of this vehicle. Their number is left in `found`. */
  rangesOf(key: i32): Numbers {
    const kept = this.keeps ? this.keptRanges[key] : null;
    if (kept) {
      found = kept.length;
      return kept;
    }
    const turns = this.pointsOf(key);
    rainflow.restart();
    // By the third crossing the residue has settled, and whole cycles close.
    for (let crossing = 0; crossing < 3; crossing++) {
      ranges.length = 0;
      rainflow.count(turns, found, ranges);
    }
    if (this.keeps) this.keptRanges[key] = ranges.copy();
    found = ranges.length;
    return ranges.values;
  }

  /** Only for kept crossings. */
  @inline
  shortCyclesOf(key: i32): ShortCycles {
    const cycles = changetype<ShortCycles>(changetype<usize>(this.shortCycles) + (key << 5));
    if (!cycles.isKnown) this.shorten(key, cycles);
    return cycles;
  }

  private shorten(key: i32, cycles: ShortCycles): void {
    const all = this.rangesOf(key);
    const one = found > 0 ? all[0] : 0;
    const two = found > 1 ? all[1] : 0;
    const three = found > 2 ? all[2] : 0;
    cycles.greatest = found > SHORT_RANGES ? Infinity : max(max(one, two), three);
    cycles.second = min(one, two);
    cycles.third = min(max(one, two), three);
    cycles.count = found;
    cycles.isKnown = 1;
  }

  private findPieces(key: i32): void {
    writeCrossing(key < this.vehicles ? this.forward : this.reverse, key % this.vehicles, pieces);
    this.longest = max(this.longest, pieces.length);
  }

  private findPoints(key: i32): void {
    this.findPieces(key);
    writeTurningPoints(pieces, this.hasJumps, points);
  }
}

/** How many numbers the last look-up gave. */
export let found: i32 = 0;
