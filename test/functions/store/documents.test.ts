import fc from "fast-check";
import { expect, it } from "vitest";
import { DamagedDocument, decodeDocument, encodeDocument } from "../../../functions/store/documents.ts";

const value = { parts: [0.1 + 0.2, 1e-300, "桥"], computeSeconds: 2 };
const body = encodeDocument("a/b.json", value);

it("is plain JSON with a format version, and reads back exactly", () => {
  expect(JSON.parse(String(body))).toMatchObject({ format: 1, value });
  expect(decodeDocument("a/b.json", body)).toEqual(value);
});

it("detects a cut at any length", () => {
  for (let length = 0; length < body.length; length++) {
    expect(() => decodeDocument("a/b.json", body.subarray(0, length))).toThrow(DamagedDocument);
  }
});

it("detects any changed byte", () => {
  const change = fc.property(fc.nat(body.length - 1), fc.integer({ min: 1, max: 255 }), (at, bits) => {
    const altered = Buffer.from(body);
    altered[at] ^= bits;
    expect(() => decodeDocument("a/b.json", altered)).toThrow(/damaged|newer/);
  });
  fc.assert(change, { seed: 1, numRuns: 500 });
});

it("detects a sound document under another's key", () => {
  expect(() => decodeDocument("a/c.json", body)).toThrow(DamagedDocument);
});

it("refuses a newer format, and does not take it for damage", () => {
  const newer = Buffer.from('{"format":2,"anything":true}');
  expect(() => decodeDocument("a/b.json", newer)).toThrow(/A newer betaspan wrote a\/b.json.*2.*Upgrade/);
});
