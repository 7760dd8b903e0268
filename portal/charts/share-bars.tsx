import { barX, text } from "@observablehq/plot";
import type { ComponentChildren } from "preact";
import { percent } from "../format.ts";
import { Chart } from "./chart.tsx";
import { BLUE, INK, shortened } from "./theme.ts";

interface ShareBarsProps {
  title: string;
  caption?: ComponentChildren;
  rows: { name: string; share: number }[];
}

/** Each bar carries its figure, so no axis is needed. */
export function ShareBars({ title, caption, rows }: ShareBarsProps) {
  const placed = rows.map((row, y) => ({ ...row, y }));
  return (
    <Chart
      title={title}
      caption={caption}
      draw={(width) => ({
        height: 14 + 40 * rows.length,
        marginTop: 14,
        marginBottom: 0,
        marginLeft: 0,
        marginRight: 56,
        x: { axis: null, zero: true },
        y: { type: "band", axis: null, paddingInner: 0.7, paddingOuter: 0.35 },
        marks: [
          barX(placed, { x: "share", y: "y", fill: BLUE }),
          text(placed, { y: "y", frameAnchor: "left", dy: -16, text: ({ name }) => shortened(name, width / 7) }),
          text(placed, {
            x: "share",
            y: "y",
            textAnchor: "start",
            dx: 6,
            fill: INK,
            text: ({ share }) => percent(share),
          }),
        ],
      })}
    />
  );
}
