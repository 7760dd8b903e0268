import { type Detail, laneFactor } from "../beam/details.ts";
import { appendStretch } from "../history/load-history.ts";
import { loadDetails } from "../history/loaded-detail.ts";
import { Platoons } from "../history/platoons.ts";
import { refuseMissingAdtt, type Traffic } from "../traffic/traffic.ts";
import { KN_PER_KG } from "../units.ts";
import type { Histories } from "./histories.ts";
import { loneDamage } from "./lone-damage.ts";
import { stressedDetail } from "./stressed-detail.ts";

const SECONDS_TO_DRAW = 30e-9;
const SECONDS_ALONE = 25e-9;
const SECONDS_PER_EVENT = 15e-9;

/** A rough model of one core: a lone truck is looked up, and others cost an event for each axle at each knot. */
function secondsPerTruck(details: Detail[], { fleet, occupancy, replay }: Traffic): number {
  const axles = fleet.firstAxle[fleet.count] / fleet.count;
  const tracedShare = (replay ? 2 : 0) + (1 - Math.exp(-2 * occupancy)) * (1 + occupancy / 2);
  const events = (detail: Detail) => axles * (detail.line.pieces.length + 1) * (detail.line.isLinear ? 1 : 2);
  return details.reduce(
    (sum, detail) => sum + SECONDS_ALONE + SECONDS_PER_EVENT * events(detail) * tracedShare,
    SECONDS_TO_DRAW,
  );
}

const platoons = new Platoons();

export function truckHistories(details: Detail[], traffic: Traffic): Histories {
  const { mix, enforcement } = traffic.population;
  const stressed = details.map((detail) => {
    const factor = Math.max(...traffic.lanes.map((lane) => Math.abs(laneFactor(detail, lane)))) * detail.dynamicFactor;
    const heaviestRange = mix.heaviestKg * KN_PER_KG * factor * (detail.line.max - detail.line.min);
    return stressedDetail(detail, heaviestRange * (1.25 + traffic.occupancy));
  });
  const standInFor = (vehicle: number, scale: number) => {
    if (enforcement?.response === "RELOADED" && scale === enforcement.atLimit[vehicle]) return scale;
    const cells = mix.scaleOf(vehicle);
    return cells.cellScale[cells.cellOf(scale)];
  };
  return {
    details: stressed,
    traffic,
    adtt: traffic.adtt ?? refuseMissingAdtt(),
    blockTrucks: traffic.blockTrucks,
    secondsPerTruck: secondsPerTruck(details, traffic),
    warnings: traffic.warnings,
    open() {
      const loaded = loadDetails(details, traffic);
      return (block) => {
        const stream = traffic.block(block);
        platoons.find(stream, traffic.fleet.wheelbaseM, details[0].line.lengthM);
        return {
          trucks: stream.count,
          cuts: platoons.starts.subarray(0, platoons.count + 1),
          append: (detail, from, to, greatestRange, out) =>
            appendStretch(loaded[detail], stream, platoons, from, to, greatestRange, out),
          loneDamage(detail) {
            const { count, vehicle, scale, lane } = stream;
            const curve = stressed[detail].effectCurve;
            let sum = 0;
            for (let truck = 0; truck < count; truck++) {
              sum += loneDamage(
                loaded[detail],
                curve,
                vehicle[truck],
                lane[truck],
                standInFor(vehicle[truck], scale[truck]),
              );
            }
            return sum;
          },
        };
      };
    },
  };
}
