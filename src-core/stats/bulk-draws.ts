import { createSlot, integersAt, kernel, numbersAt } from "../kernel/kernel.ts";
import { type Random, ZIGGURAT_EDGES } from "./random.ts";

// Many draws at once, from the kernel. Each call seeds it with 64 bits of the caller's stream.

const [edgesSlot, drawsSlot, bitsSlot] = [createSlot(), createSlot(), createSlot()];

/** Fills `out` with whole numbers below `bound`, all as likely. */
export function drawEvenly(random: Random, bound: number, out: Int32Array): void {
  const at = bitsSlot.reserve(out.length);
  kernel.drawEvenly(random.bits(), random.bits(), out.length, bound, at);
  out.set(integersAt(at, out.length));
}

/** Fills `out`, of up to 2²⁴ numbers, with standard normals or with exponentials of mean 1. */
export function drawMany(random: Random, kind: keyof typeof ZIGGURAT_EDGES, out: Float64Array): void {
  const [drawsAt, waitingAt] = [drawsSlot.reserve(out.length), bitsSlot.reserve(out.length)];
  const edges = edgesSlot.put(ZIGGURAT_EDGES[kind]);
  const count = kernel.drawLayers(
    random.bits(),
    random.bits(),
    out.length,
    edges,
    kind === "normal",
    drawsAt,
    waitingAt,
  );
  out.set(numbersAt(drawsAt, out.length));
  const waiting = integersAt(waitingAt, count);
  for (let next = 0; next < count; next++) {
    const i = waiting[next] >>> 8;
    const layer = waiting[next] & 255;
    out[i] = kind === "normal" ? random.normalOutsideCore(layer, out[i]) : random.exponentialOutsideCore(layer, out[i]);
  }
}
