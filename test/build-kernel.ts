// Tests of the source must never pass on an old kernel.
export { buildKernel as default } from "../scripts/build/kernel.ts";
