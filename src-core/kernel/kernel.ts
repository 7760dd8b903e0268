import { KERNEL_BASE64 } from "./binary.ts";

/** A place in the kernel's memory. */
type Address = number;
type Count = number;

/** The hot loops, compiled to WebAssembly from assembly/, where each is described. Callers are synchronous. */
interface Kernel {
  memory: WebAssembly.Memory;
  slot(index: number, numbers: Count): Address;
  drawEvenly(high: number, low: number, count: Count, bound: number, out: Address): void;
  drawLayers(
    high: number,
    low: number,
    count: Count,
    table: Address,
    isNormal: boolean,
    shift: number,
    scale: number,
    out: Address,
  ): number;
  schedule(count: Count, lanes: Address, laneCount: Count, minGapM: number, ...columns: Address[]): void;
  forgetDetails(): void;
  loadFleet(firstAxle: Address, axleKg: Address, isFloat32: boolean, spacingMm: Address, isUint16: boolean): void;
  addDetail(
    lanes: Count,
    factors: Address,
    kind: number,
    knots: Count,
    side: number,
    range: number,
    reachM: number,
  ): void;
  addLine(line: number, lineOfLane: Address, knots: Address, numbers: Count): void;
  startRecords(vehicles: Count, lanes: Count, wayOfLane: Address, budgetBytes: number): void;
  loadStream(count: Count, ...rest: [...columns: Address[], lengthM: number, starts: Address]): Count;
  trace(detail: number, platoon: number): Count;
  tracedAt(): Address;
  startMiner(
    miner: number,
    ...curve: [
      knee: number,
      kneeCycles: number,
      above: number,
      below: number,
      cutOff: number,
      binWidth: number,
      bins: Count,
    ]
  ): void;
  countPoints(miner: number, history: Address, count: Count): number;
  countStream(detail: number): number;
  countStreamByTruck(detail: number, out: Address): void;
  loneDamage(detail: number, vehicle: number, lane: number, scale: number): number;
  loneDamageOfStream(detail: number, scales: Address): number;
  tabulateScores(cells: Count, kinds: Count, ...rest: number[]): void;
  finishMiner(miner: number): void;
  binsAt(miner: number): Address;
  residueAt(miner: number): Address;
  residueLength(miner: number): Count;
}

const text = atob(KERNEL_BASE64);
const binary = new Uint8Array(text.length);
for (let at = 0; at < text.length; at++) binary[at] = text.charCodeAt(at);

export const kernel = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as unknown as Kernel;

// A view lasts only until the kernel next allocates, since its memory may then move.
export const numbersAt = (at: Address, count: Count) => new Float64Array(kernel.memory.buffer, at >>> 0, count);
export const integersAt = (at: Address, count: Count) => new Int32Array(kernel.memory.buffer, at >>> 0, count);

let slots = 0;

/** A buffer in the kernel's memory, for one purpose, that grows as needed. Make these once, when a module loads. */
export function createSlot() {
  const index = slots++;
  const reserve = (count: Count): Address => kernel.slot(index, count);
  return {
    reserve,
    put(values: Float64Array | Int32Array | number[]): Address {
      const at = reserve(values.length);
      (values instanceof Int32Array ? integersAt : numbersAt)(at, values.length).set(values);
      return at;
    },
    /** Copies a column of any type as it is. */
    putBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): Address {
      const at = reserve(Math.ceil(byteLength / 8));
      new Uint8Array(kernel.memory.buffer, at >>> 0, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
      return at;
    },
  };
}

const wheelbases = { slot: createSlot(), of: new Float64Array(0) as Float64Array, at: 0 };

/** The address of a fleet's wheelbases, which are copied in only when the fleet changes. */
export function wheelbasesAt(wheelbaseM: Float64Array): Address {
  if (wheelbases.of !== wheelbaseM) Object.assign(wheelbases, { of: wheelbaseM, at: wheelbases.slot.put(wheelbaseM) });
  return wheelbases.at;
}
