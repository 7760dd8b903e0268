import { ruleX, text } from "@observablehq/plot";
import { exact } from "../format.ts";
import { HALO, INK } from "./theme.ts";

/** An upright dashed line at the target, if there is one, named above the chart. */
export const targetRule = (targets: number[]) => [
  ruleX(targets, { stroke: INK, strokeDasharray: "4 3" }),
  text(targets, {
    x: Number,
    frameAnchor: "top",
    dy: -16,
    fill: INK,
    text: (target) => `Target β = ${exact(target)}`,
    ...HALO,
  }),
];
