import type { Ledger } from "./ledger.ts";
import type { Staging } from "./staging.ts";
import type { Vehicle } from "./vehicle.ts";

/** Returns the test of whether a vehicle repeats an earlier one with the same time. Vehicles come in time order. */
export function createDuplicateTest({ staging, ledger, stepMs }: { staging: Staging; ledger: Ledger; stepMs: number }) {
  let alike = new Map<number, { address: number; place: number }>();
  const first = { timeMs: Number.NaN, address: 0, place: 0, isFiled: true };

  return (vehicle: Vehicle, address: number): boolean => {
    const { timeMs, place } = vehicle;
    if (timeMs !== first.timeMs) {
      // Most vehicles are alone at their time, and never reach the map.
      first.timeMs = timeMs;
      first.address = address;
      first.place = place;
      first.isFiled = false;
      return false;
    }
    if (!first.isFiled)
      alike = new Map([[staging.hashAt(first.address), { address: first.address, place: first.place }]]);
    first.isFiled = true;
    let key = staging.hashAt(address);
    for (let twin = alike.get(key); twin; twin = alike.get(++key)) {
      if (!staging.areAlike(address, twin.address)) continue;
      // Within an hour, two vehicles with few axles may well weigh the same.
      const isBeyondChance = stepMs <= 1000 || vehicle.axles > 4 || place === twin.place + 1;
      return isBeyondChance || ledger.fileAt(place) !== ledger.fileAt(twin.place);
    }
    alike.set(key, { address, place });
    return false;
  };
}
