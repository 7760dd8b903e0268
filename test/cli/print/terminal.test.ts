import { expect, it, onTestFinished, vi } from "vitest";
import { fields, fittedTable } from "../../../cli/print/layout.ts";
import { createProgressBar } from "../../../cli/print/progress-bar.ts";

/** Makes the stream pass for a terminal of this width, or for a pipe, and gives what is written to it. */
function pose(stream, columns) {
  const { isTTY, columns: before } = stream;
  const written = [];
  Object.assign(stream, { isTTY: columns !== undefined, columns });
  vi.stubEnv("TERM", "xterm");
  const spy = vi.spyOn(stream, "write").mockImplementation((text) => written.push(text) > 0);
  onTestFinished(() => {
    Object.assign(stream, { isTTY, columns: before });
    vi.unstubAllEnvs();
    spy.mockRestore();
  });
  return written;
}

it("draws a bar within the terminal's width, and nothing once it has ended", () => {
  const written = pose(process.stderr, 40);
  const bar = createProgressBar();
  bar.show(0.5, "round\x1b 2, shard 1 of 2");
  bar.end();
  bar.show(0.6, "late");
  expect(written).toEqual(["\r\x1b[K[############------------]  50% round 2", "\r\x1b[K"]);
});

it("draws no bar into a pipe", () => {
  const written = pose(process.stderr, undefined);
  createProgressBar().show(0.5, "round 2");
  expect(written).toEqual([]);
});

it.each([
  [20, ["  Life  136 years", "        until β", "        falls to 2"], ["  weld  2.69"]],
  [undefined, ["  Life  136 years until β falls to 2"], ["  weld  2.69  a wide last column"]],
])("fits fields and tables to %s columns", (columns, wrapped, fitted) => {
  pose(process.stdout, columns);
  expect(
    fields([
      ["Life", "136 years until β falls to 2"],
      ["Absent", null],
    ]),
  ).toEqual(wrapped);
  expect(fittedTable([["weld", "2.69", "a wide last column"]], 1)).toEqual(fitted);
});
