import { type PlotOptions, plot } from "@observablehq/plot";
import { type ComponentChild, type ComponentChildren, h } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Paper } from "../ui/paper.ts";
import { Legend, type LegendEntry } from "./legend.tsx";

interface ChartProps {
  title: string;
  /** What the chart shows, in words: it is also all that a screen reader gets. */
  caption?: ComponentChildren;
  legend?: LegendEntry[];
  draw(width: number): PlotOptions;
}

const PAGE_WIDTH = 700;
const PHONE_WIDTH = 340;

/**
 * Copies Plot's SVG into Preact's tree, so that users' text is escaped in one way everywhere. Plot's own style element
 * is left out, as the Content-Security-Policy would refuse it, and so are its labels of groups, which ARIA forbids.
 */
function copied(node: Node): ComponentChild {
  if (node.nodeType === node.TEXT_NODE) return node.textContent;
  const { localName, attributes, childNodes } = node as Element;
  if (localName === "style") return null;
  const kept = Array.from(attributes).filter(({ name }) => name !== "style" && !name.startsWith("aria-"));
  return h(localName, Object.fromEntries(kept.map(({ name, value }) => [name, value])), Array.from(childNodes, copied));
}

function drawn(draw: ChartProps["draw"], width: number, document: Document): ComponentChild {
  const frame = { height: width < 480 ? 240 : 270, marginTop: 30, marginRight: 18, marginBottom: 44, marginLeft: 48 };
  return copied(plot({ document, width, className: "plot", ...frame, ...draw(width) }));
}

function Fitted({ draw }: Pick<ChartProps, "draw">) {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const measure = () => setWidth(element.clientWidth);
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return <div ref={box}>{width > 0 && drawn(draw, width, document)}</div>;
}

export function Drawing({ label, draw }: Pick<ChartProps, "draw"> & { label: string }) {
  const paper = useContext(Paper);
  return (
    <div role="img" aria-label={label}>
      {paper ? (
        <>
          <div class="on-page">{drawn(draw, PAGE_WIDTH, paper)}</div>
          <div class="on-phone">{drawn(draw, PHONE_WIDTH, paper)}</div>
        </>
      ) : (
        <Fitted draw={draw} />
      )}
    </div>
  );
}

export function Chart({ title, caption, legend, draw }: ChartProps) {
  return (
    <figure class="chart">
      <h3>{title}</h3>
      {legend && <Legend entries={legend} />}
      <Drawing label={`Chart: ${title}`} draw={draw} />
      {caption && <figcaption>{caption}</figcaption>}
    </figure>
  );
}
