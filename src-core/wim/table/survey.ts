import { type DecimalMark, detectDecimalMark } from "../../text/number.ts";
import type { Quantity } from "../formats/units.ts";
import type { ImportOptions } from "../import-input.ts";
import { isMostly, quantile } from "../typical.ts";
import { splitCellUnit } from "./cell-reader.ts";
import { grossScale, unitBesideGross } from "./gross-column.ts";
import * as plausible from "./infer-units.ts";
import { cellsOf, type RawRow, rawRows, specimensOf, type TableSample } from "./sample-rows.ts";
import { type Evidence, type Scale, settleScale } from "./settle-units.ts";
import { optionUnit, remarkedUnit } from "./stated-units.ts";

export interface Scales {
  weight: Scale;
  spacing?: Scale;
  speed?: Scale;
  gross?: Pick<Scale, "quantity" | "mark" | "unit">;
  hasPositions?: boolean;
}

/** What a table's first rows tell about the rest. */
export interface Survey extends Scales {
  /** Whether the first spacing is a dummy before the first axle, and whether one follows the last axle. */
  hasDummySpacing: boolean;
  hasOverhang: boolean;
  /** Whether a tail runs on into columns that are not axles. */
  hasOtherColumns: boolean;
}

interface SurveySetting extends TableSample {
  file: string;
  options: ImportOptions;
  isSheet: boolean;
  earlier: Scales | undefined;
}

/** Whether the spacings rise along nearly every long truck, as only distances from the front do. */
function arePositions(rows: RawRow[], isSoNamed: boolean): boolean {
  const long = rows
    .map(({ spacings }) => spacings.filter((each) => each > 0))
    .filter(({ length }) => length >= (isSoNamed ? 2 : 3));
  const rising = long.filter((spacings) => spacings.every((each, at) => at === 0 || each > spacings[at - 1]));
  const layouts = new Set(rising.map(({ length }) => length));
  return (
    rising.length >= 0.9 * long.length && (isSoNamed || layouts.size > 1 || rising.some(({ length }) => length >= 4))
  );
}

/** With a spacing for every axle, whether the spare one comes first: an overhang is shorter than a cab's wheelbase. */
function leadsWithOverhang(rows: RawRow[]): boolean {
  const full = rows.filter(({ weights, spacings }) => weights.length >= 2 && spacings.length === weights.length);
  const twoAxles = full.filter(({ weights }) => weights.length === 2);
  const [judged, ratio] = twoAxles.length >= 3 ? [twoAxles, 0.8] : [full, 0.45];
  return 2 * full.length > rows.length && isMostly(judged, ({ spacings }) => spacings[0] < ratio * spacings[1]);
}

function onceByMark<Value>(find: (mark: DecimalMark) => Value): (mark: DecimalMark) => Value {
  const found: Partial<Record<DecimalMark, Value>> = {};
  return (mark) => {
    found[mark] ??= find(mark);
    return found[mark];
  };
}

export function surveyTable(setting: SurveySetting, warnings: string[]): Survey {
  const { file, header, options, earlier } = setting;
  const { plan, headings } = header;
  const cells = cellsOf(setting);
  const numbers = Object.values(cells).flatMap((all) =>
    all
      .filter((cell) => /[.,]/.test(cell))
      .map((cell) => splitCellUnit(cell, "weight")?.[0] ?? splitCellUnit(cell, "spacing")?.[0] ?? cell),
  );
  const mark = options.decimalMark ?? detectDecimalMark(numbers) ?? (setting.isSheet ? "POINT" : null);
  const asWritten = earlier ? undefined : rawRows(setting, mark ?? "POINT");
  plan.hasPositions = asWritten
    ? arePositions(asWritten, /pos|offset/.test(headings[plan.spacings[0]]?.word ?? ""))
    : earlier?.hasPositions;
  const rows = onceByMark(
    (each) => (each === (mark ?? "POINT") && !plan.hasPositions && asWritten) || rawRows(setting, each),
  );
  const sample = onceByMark((each) => specimensOf(rows(each)));
  const speeds = (each: DecimalMark) =>
    rows(each)
      .map(({ speed }) => speed)
      .filter((speed) => speed > 0 && Number.isFinite(speed));
  const unitsOf = (columns: (number | undefined)[]) => columns.map((column) => headings[column ?? -1]?.unit ?? "");
  const settle = (
    quantity: Quantity,
    columns: (number | undefined)[],
    how: Pick<Evidence, "infer" | "typical"> & Partial<Evidence>,
  ) =>
    settleScale(
      {
        file,
        quantity,
        headed: unitsOf(columns),
        unread: columns.map((column) => headings[column ?? -1]?.unread ?? ""),
        remarked: remarkedUnit(quantity, setting),
        mark,
        option: optionUnit(quantity, options),
        cells: cells[quantity],
        earlier: earlier?.[quantity],
        ...how,
        typical: onceByMark(how.typical),
      },
      warnings,
    );

  const written = rows(mark ?? "POINT").filter(({ weights }) => weights.length > 0);
  const spacing =
    earlier?.spacing || written.some(({ spacings }) => spacings.length > 0)
      ? settle("spacing", plan.spacings, {
          infer: (each) => plausible.inferSpacingUnit(sample(each)),
          typical: (each) => plausible.typicalLongSpacing(sample(each)),
        })
      : undefined;
  const [grossUnit] = unitsOf([plan.gross]);
  const weight = settle("weight", [...plan.weights, ...plan.otherWheels], {
    implied: unitBesideGross(grossUnit, sample(mark ?? "POINT")),
    isImperial: spacing?.unit.isImperial,
    infer: (each) => plausible.inferWeightUnit(sample(each), spacing?.unit.isImperial),
    typical: (each) => plausible.typicalSteerAxle(sample(each)),
  });
  const speedHeading = headings[plan.speed ?? -1];
  const speed =
    earlier?.speed || speeds(mark ?? "POINT").length > 0
      ? settle("speed", [plan.speed], {
          headed: [speedHeading?.unit || (speedHeading?.word ?? "")],
          infer: (each) => plausible.inferSpeedUnit(speeds(each), (spacing ?? weight).unit.isImperial),
          typical: (each) => quantile(speeds(each), 0.5),
        })
      : undefined;
  const hasDummySpacing =
    isMostly(written, ({ spacings }) => spacings.length > 1 && !(spacings[0] > 0)) ||
    (!plan.tail && leadsWithOverhang(written));
  return {
    weight,
    spacing,
    speed,
    gross: plan.gross === undefined ? undefined : grossScale(weight, grossUnit, sample, warnings),
    hasPositions: plan.hasPositions,
    hasDummySpacing,
    hasOverhang:
      written.filter(({ weights, spacings }) => spacings.length - Number(hasDummySpacing) >= weights.length).length >
      Math.max(1, written.length / 10),
    hasOtherColumns: plan.tail !== undefined && isMostly(written, ({ stated, weights }) => weights.length > stated),
  };
}
