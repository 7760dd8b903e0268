import { type Quantity, UNITS, unitNamed } from "../formats/units.ts";
import type { ImportOptions } from "../import-input.ts";
import { quantile } from "../quantile.ts";
import { type DecimalMark, detectDecimalMark } from "../text/number.ts";
import type { Row } from "../text/row.ts";
import { createAxleGatherer, hasLists, usedCount } from "./axle-cells.ts";
import { createCellReader, splitCellUnit, splitList } from "./cell-reader.ts";
import type { Header } from "./header.ts";
import * as plausible from "./infer-units.ts";
import { type Evidence, type Scale, settleScale } from "./settle-units.ts";

export interface Scales {
  weight: Scale;
  spacing?: Scale;
  speed?: Scale;
  gross?: Pick<Scale, "quantity" | "mark" | "unit">;
}

/** What a table's first rows tell about the rest. */
export interface Survey extends Scales {
  /** Whether the first spacing is a dummy before the first axle, and whether one follows the last axle. */
  hasDummySpacing: boolean;
  hasOverhang: boolean;
  /** Whether a tail runs on into columns that are not axles. */
  hasOtherColumns: boolean;
}

export interface SurveySetting {
  file: string;
  header: Header;
  row: Row;
  /** The first records. */
  lines: string[];
  options: ImportOptions;
  isSheet: boolean;
  earlier: Scales | undefined;
}

const isMostly = <Item>(items: Item[], test: (item: Item) => boolean) => items.filter(test).length > items.length / 2;

/** The rows as written, with no unit applied. */
function rawRows({ header: { plan }, row, lines }: SurveySetting, mark: DecimalMark) {
  const [weight, spacing, speed] = (["weight", "spacing", "speed"] as const).map((quantity) =>
    createCellReader({ mark, quantity }),
  );
  const gather = createAxleGatherer(plan, weight, spacing);
  const single = (column: number | undefined, reader = weight) =>
    column === undefined ? Number.NaN : reader.fromCell(row, column);
  return lines.map((line) => {
    row.split(line);
    const stated = single(plan.axleCount);
    const cells = gather(row, stated);
    const weights = [...cells.weights.subarray(0, usedCount(cells.weights, cells.weightCount))];
    const spacings = [...cells.spacings.subarray(0, usedCount(cells.spacings, cells.spacingCount))];
    return { stated, weights, spacings, speed: single(plan.speed, speed), gross: single(plan.gross) };
  });
}

type RawRow = ReturnType<typeof rawRows>[number];

function specimensOf(rows: RawRow[]): (plausible.Specimen & { gross: number })[] {
  return rows
    .map(({ stated, weights, spacings, gross }) => {
      const used = weights.slice(0, stated >= 1 ? stated : undefined);
      return {
        gross,
        weights: used,
        spacings: spacings.filter((spacing) => spacing > 0).slice(0, Math.max(0, used.length - 1)),
      };
    })
    .filter(({ weights, spacings }) => weights.length > 0 && [...weights, ...spacings].every(Number.isFinite));
}

function cellsOf({ header: { plan }, row, lines }: SurveySetting): Record<Quantity | "gross", string[]> {
  const rows = lines.map((line) => row.split(line).cells());
  const of = (columns: (number | undefined)[]) =>
    rows.flatMap((cells) => columns.map((column) => cells[column ?? -1] ?? ""));
  const tail = plan.tail ? rows.flatMap((cells) => cells.slice(plan.tail?.from)) : undefined;
  const axles = (columns: number[]) => tail ?? (hasLists(plan) ? of(columns).flatMap(splitList) : of(columns));
  const filled = (cells: string[]) => cells.filter((cell) => cell !== "" && cell !== "0");
  return {
    weight: filled(axles(plan.weights)),
    spacing: filled(axles(plan.spacings)),
    speed: filled(of([plan.speed])),
    gross: filled(of([plan.gross])),
  };
}

/** The stated gross weight may have a unit of its own: the one in which it comes nearest to the axles' sum. */
function grossScale(
  weight: Scale,
  headed: string,
  sample: (mark: DecimalMark) => ReturnType<typeof specimensOf>,
): Scales["gross"] {
  const typical = (mark: DecimalMark, of: (each: ReturnType<typeof sample>[number]) => number) =>
    quantile(
      sample(mark)
        .filter(({ gross }) => gross > 0)
        .map(of),
      0.5,
    );
  const sumKg =
    weight.unit.factor * typical(weight.mark, ({ weights }) => weights.reduce((sum, each) => sum + each, 0));
  const stated = unitNamed("weight", headed);
  const units = stated ? [stated] : [weight.unit, ...UNITS.weight];
  for (const mark of [weight.mark, weight.mark === "POINT" ? "COMMA" : "POINT"] as const) {
    const gross = typical(mark, (each) => each.gross);
    const unit = units.find(({ factor }) => Math.abs(Math.log((gross * factor) / sumKg)) < 0.15);
    if (unit) return { quantity: "weight", mark, unit };
  }
  return { ...weight, unit: units[0] };
}

export function surveyTable(setting: SurveySetting, warnings: string[]): Survey {
  const { file, header, options, earlier } = setting;
  const { plan, headings } = header;
  const cells = cellsOf(setting);
  const numbers = Object.values(cells).flatMap((all) =>
    all.map((cell) => splitCellUnit(cell, "weight")?.[0] ?? splitCellUnit(cell, "spacing")?.[0] ?? cell),
  );
  const mark = options.decimalMark ?? detectDecimalMark(numbers) ?? (setting.isSheet ? "POINT" : null);
  const raw: Partial<Record<DecimalMark, RawRow[]>> = {};
  function rows(each: DecimalMark): RawRow[] {
    raw[each] ??= rawRows(setting, each);
    return raw[each];
  }
  const sample = (each: DecimalMark) => specimensOf(rows(each));
  const speeds = (each: DecimalMark) =>
    rows(each)
      .map(({ speed }) => speed)
      .filter((speed) => speed > 0 && Number.isFinite(speed));
  const unitsOf = (columns: (number | undefined)[]) => columns.map((column) => headings[column ?? -1]?.unit ?? "");
  const settle = (quantity: Quantity, headed: string[], how: Pick<Evidence, "infer" | "typical">) =>
    settleScale(
      {
        file,
        quantity,
        headed,
        mark,
        option: options.units?.[quantity],
        cells: cells[quantity],
        earlier: earlier?.[quantity],
        ...how,
      },
      warnings,
    );

  const written = rows(mark ?? "POINT").filter(({ weights }) => weights.length > 0);
  const spacing =
    earlier?.spacing || written.some(({ spacings }) => spacings.length > 0)
      ? settle("spacing", unitsOf(plan.spacings), {
          infer: (each) => plausible.inferSpacingUnit(sample(each)),
          typical: (each) => plausible.typicalLongSpacing(sample(each)),
        })
      : undefined;
  const [grossUnit] = unitsOf([plan.gross]);
  const weightUnits = unitsOf([...plan.weights, ...plan.otherWheels]);
  const sharesUnit =
    weightUnits.join("") === "" &&
    isMostly(
      sample(mark ?? "POINT"),
      ({ gross, weights }) => Math.abs(weights.reduce((a, b) => a + b) / gross - 1) < 0.1,
    );
  const weight = settle("weight", sharesUnit ? [grossUnit] : weightUnits, {
    infer: (each) => plausible.inferWeightUnit(sample(each), spacing?.unit.isImperial),
    typical: (each) => plausible.typicalSteerAxle(sample(each)),
  });
  const speedHeading = headings[plan.speed ?? -1];
  const speed =
    earlier?.speed || speeds(mark ?? "POINT").length > 0
      ? settle("speed", [speedHeading?.unit || (speedHeading?.word ?? "")], {
          infer: (each) => plausible.inferSpeedUnit(speeds(each), (spacing ?? weight).unit.isImperial),
          typical: () => 1,
        })
      : undefined;
  const hasDummySpacing = isMostly(written, ({ spacings }) => spacings.length > 1 && !(spacings[0] > 0));
  return {
    weight,
    spacing,
    speed,
    gross: plan.gross === undefined ? undefined : grossScale(weight, grossUnit, sample),
    hasDummySpacing,
    hasOverhang:
      written.filter(({ weights, spacings }) => spacings.length - Number(hasDummySpacing) >= weights.length).length >
      Math.max(1, written.length / 10),
    hasOtherColumns: plan.tail !== undefined && isMostly(written, ({ stated, weights }) => weights.length > stated),
  };
}
