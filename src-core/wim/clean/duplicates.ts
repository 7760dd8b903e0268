import type { Ledger } from "./ledger.ts";
import type { Staging } from "./staging.ts";
import type { Vehicle } from "./vehicle.ts";

/** Returns the test of whether a vehicle repeats an earlier one with the same time. Vehicles come in time order. */
export function createDuplicateTest({ staging, ledger, stepMs }: { staging: Staging; ledger: Ledger; stepMs: number }) {
  let alike = new Map<number, { address: number; place: number }>();
  const first = { timeMs: Number.NaN, key: 0, address: 0, place: 0, isFiled: true };

  function keyOf({ axles, axleKg, spacingMm, stream, speedKmh }: Vehicle): number {
    let key = stream + ((speedKmh * 100) << 8);
    for (let axle = 0; axle < axles; axle++) key = Math.imul(key ^ (axleKg[axle] * 50), 0x01000193) + spacingMm[axle];
    return key >> 2;
  }

  return (vehicle: Vehicle, address: number): boolean => {
    const { timeMs, place } = vehicle;
    let key = keyOf(vehicle);
    if (timeMs !== first.timeMs) {
      // Most vehicles are alone at their time, and never reach the map.
      first.timeMs = timeMs;
      first.key = key;
      first.address = address;
      first.place = place;
      first.isFiled = false;
      return false;
    }
    if (!first.isFiled) alike = new Map([[first.key, { address: first.address, place: first.place }]]);
    first.isFiled = true;
    for (let twin = alike.get(key); twin; twin = alike.get(++key)) {
      if (!staging.areAlike(address, twin.address)) continue;
      // Within an hour, two vehicles with two axles may well weigh the same.
      return stepMs <= 1000 || vehicle.axles > 2 || ledger.fileAt(place) !== ledger.fileAt(twin.place);
    }
    alike.set(key, { address, place });
    return false;
  };
}
