import { describe, expect, it } from "vitest";
import { wimSummarySchema } from "../../../src-core/wim/summary.ts";
import { DAY, grossOf, HOUR, read, reasonsOf, refusal, START, trucks, trucksIn, WRITERS } from "./samples.ts";

const sample = trucks(40, { from: START + 5030, everyMs: 181_000 });

/** What a format cannot hold. */
function asHeld(format, each) {
  if (format.startsWith("TMG")) return { ...each, timeMs: each.timeMs - (each.timeMs % HOUR), kmh: 0 };
  return format === "SIWIM" ? { ...each, reverse: 0 } : each;
}

describe.each(Object.keys(WRITERS))("%s", (format) => {
  const text = WRITERS[format](sample);
  const headerLines = format === "DELIMITED" ? 1 : 0;

  it("is detected, and gives back the trucks that were written", async () => {
    const { summary, record } = await read(text);
    expect(wimSummarySchema.parse(summary)).toMatchObject({ format, records: 40, trucks: 40, rejected: 0 });
    expect(trucksIn(record)).toEqual(sample.map((each) => asHeld(format, each)));
    expect(summary.meanWeightT).toBeCloseTo(sample.reduce((sum, each) => sum + grossOf(each), 0) / 40_000, 3);
    expect(summary.timeStepS).toBe(format.startsWith("TMG") ? 3600 : 0.01);
  });

  it("reads the same with a title, comments and empty lines, or with its format given", async () => {
    const { datasetId } = await read(text);
    const dressed = await read(`Site 12, northern approach\n\n${text}\n# end of file\n   \n`);
    expect(dressed.datasetId).toBe(datasetId);
    expect(dressed.summary).toMatchObject({ records: 40, files: [{ skippedLines: 2 + headerLines }] });
    expect((await read(text, { format })).datasetId).toBe(datasetId);
  });

  it("accounts for a damaged line and a cut one, even with no cleaning", async () => {
    const lines = text.trimEnd().split("\n");
    lines[9] = "sensor fault 17";
    lines[20] = lines[20].slice(0, 33);
    const { summary } = await read(lines.join("\n"), { cleaning: "NONE" });
    expect(summary).toMatchObject({ records: 40, trucks: 38, rejected: 2 });
    expect(Object.values(reasonsOf(summary)).flat().sort()).toEqual([10, 21]);
  });
});

it("refuses a file that is not in the format given, naming the line", async () => {
  expect(await refusal(WRITERS.TMG_2016(sample), { format: "MON" })).toMatch(
    /site.csv, line 1: .*cannot be read as MON/,
  );
});

it("refuses an empty file, a bare header, prose and a binary file, each with its cause", async () => {
  expect(await refusal("")).toMatch(/site.csv: is empty/);
  expect(await refusal(WRITERS.DELIMITED([]))).toMatch(/holds no vehicle records/);
  expect(await refusal("Dear colleague,\nthe data follow.\n")).toMatch(/no header that names axle weights.*columns/);
  expect(await refusal(Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 37) % 251)))).toMatch(/is not text/);
});

it("takes a TMG hour marked d as recorded, and one marked m as an outage", async () => {
  const evening = (each) => each.timeMs % DAY < 20 * HOUR;
  const markers = (day, kind, hours) => hours.map((hour) => `W1700012331202106${day}${hour} ${kind}\n`).join("");
  const text = WRITERS.TMG_2016(trucks(576, { everyMs: 300_000 }).filter(evening));
  const { summary } = await read(
    text + markers(14, "d", [20, 21, 22, 23]) + markers(15, "d", [20, 21, 22]) + markers(15, "m", [23]),
  );
  expect(summary.days.map(({ complete }) => complete)).toEqual([true, false]);
  expect(summary).toMatchObject({ records: 480, adtt: 240 });
  expect(summary.warnings.join()).toMatch(/only to 3600 s/);
});

it("warns of a TMG file that mixes stations", async () => {
  const text = WRITERS.TMG_2016(sample).replace("000123", "000999");
  expect((await read(text)).summary.warnings.join()).toMatch(/more than one station/);
});

it("rejects SiWIM's failed weighings", async () => {
  const failed = sample.with(4, { ...sample[4], kg: [0, 0] });
  expect(reasonsOf((await read(WRITERS.SIWIM(failed))).summary)).toEqual({ AXLE_WEIGHT: [5] });
});
