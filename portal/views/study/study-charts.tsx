import type { ScaleOptions } from "@observablehq/plot";
import type { SolveVariable } from "../../../src-core/study/study-input.ts";
import { type BetaCurve, BetaCurves } from "../../charts/beta-curves.tsx";
import { BetaRanges } from "../../charts/beta-ranges.tsx";
import { decades, MOST_SERIES } from "../../charts/theme.ts";
import { capitalised, count, exactPercent } from "../../format.ts";
import { AXES, type Axis, describeAt, groupedBy, NAMED_AXES, UNKNOWNS, varyingAxes } from "./axes.ts";
import { nearestToScenario, type StudyData, type StudyPoint, targetOf } from "./study-data.ts";
import { leadPoint } from "./study-verdict.ts";

const MOST_PANELS = 4;
const MOST_ROWS = 20;

interface Panel {
  /** The values that all its curves share. */
  subject: string;
  curves: BetaCurve[];
}

function scaleOf(axis: Axis, panels: Panel[]): ScaleOptions {
  if (AXES[axis].logarithmic)
    return decades(panels.flatMap(({ curves }) => curves.flatMap(({ points }) => points.map(({ x }) => x))));
  return AXES[axis].percent ? { tickFormat: exactPercent } : {};
}

/** One curve for each value of one axis, the violation rate by preference, and a panel for each value of the others. */
function panelsOf(
  study: StudyData,
  points: StudyPoint[],
  axes: Axis[],
  curveOf: (points: StudyPoint[]) => Omit<BetaCurve, "label">,
) {
  const together = groupedBy(points, axes).length <= MOST_SERIES && axes.length <= 1;
  const seriesAxes = together ? axes : [axes.includes("violationRate") ? "violationRate" : axes[0]];
  const panelAxes = axes.filter((axis) => !seriesAxes.includes(axis));
  const lead = new Set(nearestToScenario(points, study.input));
  const leadFirst = (a: StudyPoint[], b: StudyPoint[]) =>
    Number(b.some((p) => lead.has(p))) - Number(a.some((p) => lead.has(p)));
  return groupedBy(points, panelAxes)
    .toSorted(leadFirst)
    .flatMap((group): Panel[] => {
      const curves = groupedBy(group, seriesAxes).map((series) => ({
        label: capitalised(describeAt(series[0].at, seriesAxes)) || "β, with its interval",
        ...curveOf(series),
      }));
      const subject = describeAt(group[0].at, panelAxes);
      const charts = Math.ceil(curves.length / MOST_SERIES);
      return Array.from({ length: charts }, (_, chart) => ({
        subject,
        curves: curves.slice(chart * MOST_SERIES, (chart + 1) * MOST_SERIES),
      }));
    });
}

function Panels({ study, axis, panels }: { study: StudyData; axis: Axis; panels: Panel[] }) {
  const { heading } = AXES[axis];
  const shown = panels.slice(0, MOST_PANELS);
  return (
    <>
      <div class="charts">
        {shown.map(({ subject, curves }, index) => (
          <BetaCurves
            key={index}
            title={`β against ${heading.replace(/ \(.*/, "").toLowerCase()}${subject && `, with ${subject}`}`}
            xLabel={heading}
            xScale={scaleOf(axis, shown)}
            curves={curves}
            alongside={shown.flatMap((panel) => panel.curves)}
            target={targetOf(study.input)}
            crossingLabel="Highest safe value"
          />
        ))}
      </div>
      <small>
        Above the dashed line, the target is met. Bands are {exactPercent(study.input.scenario.precision.confidence)}{" "}
        intervals.
        {panels.length > MOST_PANELS &&
          ` ${count(panels.length - MOST_PANELS)} more charts are left out; the table has their cases.`}
      </small>
    </>
  );
}

function ScanCharts({ study, variable }: { study: StudyData; variable: SolveVariable }) {
  const scanned = study.points.filter(({ scan }) => scan?.length);
  const lead = leadPoint(study);
  const { axis, show } = UNKNOWNS[variable];
  const panels = panelsOf(study, scanned, varyingAxes(scanned), ([point]) => {
    const x = point.solved?.value ?? null;
    const crosses = x !== null && x < (study.input.solve?.max ?? 0);
    return {
      points: (point.scan ?? []).map(({ value, beta }) => ({ x: value, beta })),
      crossing: crosses ? { x, label: point === lead ? show(x) : undefined } : undefined,
    };
  });
  return <Panels study={study} axis={axis} panels={panels} />;
}

export function hasCharts({ points }: StudyData): boolean {
  const axes = varyingAxes(points);
  if (points.some(({ scan }) => scan?.length)) return true;
  return axes.some((axis) => !NAMED_AXES.includes(axis)) || (axes.length > 0 && points.length <= MOST_ROWS);
}

export function StudyCharts({ study }: { study: StudyData }) {
  const { points, input } = study;
  if (input.solve && points.some(({ scan }) => scan?.length))
    return <ScanCharts study={study} variable={input.solve.for} />;
  const axes = varyingAxes(points);
  const sideBySide = axes.includes("policy") && points.length <= MOST_ROWS;
  const across = sideBySide ? undefined : axes.find((axis) => !NAMED_AXES.includes(axis));
  if (!across) {
    const rows = points.map(({ at, beta }) => ({
      label: axes.length === 1 && at.policy ? at.policy : capitalised(describeAt(at, axes)),
      beta,
    }));
    const caption = "Each dot is β, and its bar the interval. Right of the dashed line, the target is met.";
    return (
      <BetaRanges
        title={sideBySide ? "Policies side by side" : "Cases side by side"}
        caption={caption}
        rows={rows}
        target={targetOf(input)}
      />
    );
  }
  const others = axes.filter((axis) => axis !== across);
  const panels = panelsOf(study, points, others, (series) => ({
    points: series.map(({ at, beta }) => ({ x: at[across] as number, beta })).toSorted((a, b) => a.x - b.x),
  }));
  return <Panels study={study} axis={across} panels={panels} />;
}
