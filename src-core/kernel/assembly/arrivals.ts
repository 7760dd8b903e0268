import { Integers, Numbers } from "./numbers";

/** A lane's flow. The host keeps these seven numbers for each lane, in this order. */
@unmanaged
class Lane {
  nextS: f64 = 0;
  speedMs: f64 = 0;
  /** Seconds a metre. */
  paceS: f64 = 0;
  /** A draw times this is the free time: in seconds, or in slots if there are slots. */
  freeTime: f64 = 0;
  slotS: f64 = 0;
  /** For regular headways, their length and the timetable, which a long truck may delay but never shifts. Else 0. */
  headwayS: f64 = 0;
  dueS: f64 = 0;
}

function laneAt(lanes: usize, index: i32): Lane {
  return changetype<Lane>(lanes + index * offsetof<Lane>());
}

/** `schedule` for two lanes with neither slots nor a timetable. Both clocks stay in one register. */
function scheduleTwo(
  count: i32,
  first: Lane,
  second: Lane,
  minGapM: f64,
  wheelbaseM: Numbers,
  vehicle: Integers,
  times: Numbers,
  laneOf: Integers,
  speedOf: Numbers,
): void {
  const paceS = f64x2(first.paceS, second.paceS);
  const freeTime = f64x2(first.freeTime, second.freeTime);
  let nextS = f64x2(first.nextS, second.nextS);
  for (let truck = 0; truck < count; truck++) {
    const heldS = f64x2.mul(f64x2.splat(wheelbaseM[vehicle[truck]] + minGapM), paceS);
    const headwayS = f64x2.add(heldS, f64x2.mul(f64x2.splat(times[truck]), freeTime));
    const othersS = v128.shuffle<f64>(nextS, nextS, 1, 0);
    const isNext = f64x2.le(nextS, othersS);
    const index = i64x2.bitmask(isNext) >> 1;
    times[truck] = f64x2.extract_lane(f64x2.pmin(nextS, othersS), 0);
    laneOf[truck] = index;
    speedOf[truck] = select<Lane>(second, first, index).speedMs;
    nextS = f64x2.add(nextS, v128.and(headwayS, isNext));
  }
  first.nextS = f64x2.extract_lane(nextS, 0);
  second.nextS = f64x2.extract_lane(nextS, 1);
}

/** Gives each truck the next place in any lane. `times` comes with a draw for each truck, and leaves with its entry. */
export function schedule(
  count: i32,
  lanes: usize,
  laneCount: i32,
  minGapM: f64,
  wheelbaseM: Numbers,
  vehicle: Integers,
  times: Numbers,
  laneOf: Integers,
  speedOf: Numbers,
): void {
  const first = laneAt(lanes, 0);
  if (laneCount === 2 && first.headwayS + first.slotS === 0) {
    scheduleTwo(count, first, laneAt(lanes, 1), minGapM, wheelbaseM, vehicle, times, laneOf, speedOf);
    return;
  }
  for (let truck = 0; truck < count; truck++) {
    // Times are never negative, so they are in the same order as their bits, which are quicker to compare.
    let index = 0;
    let lane = first;
    let earliest = reinterpret<i64>(lane.nextS);
    for (let other = 1; other < laneCount; other++) {
      const next = reinterpret<i64>(laneAt(lanes, other).nextS);
      index = select<i32>(other, index, next < earliest);
      lane = select<Lane>(laneAt(lanes, other), lane, next < earliest);
      earliest = select<i64>(next, earliest, next < earliest);
    }
    const timeS = lane.nextS;
    const heldS = (wheelbaseM[vehicle[truck]] + minGapM) * lane.paceS;
    const free = times[truck] * lane.freeTime;
    if (lane.headwayS > 0) {
      lane.dueS += lane.headwayS;
      lane.nextS = max(timeS + heldS, lane.dueS);
    } else lane.nextS = timeS + (heldS + (lane.slotS > 0 ? lane.slotS * floor(free) : free));
    times[truck] = timeS;
    laneOf[truck] = index;
    speedOf[truck] = lane.speedMs;
  }
}
