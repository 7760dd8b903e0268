import { expect, it } from "vitest";
import { verdictOf } from "../../../cli/run/verdict.ts";

const interval = ([value, lower, upper]) => ({ value, lower, upper });

it.each([
  [[2.5, 2.4, 2.6], 2, "MEETS THE TARGET: β is 2.50 against a target of 2."],
  [[1.5, 1.4, 1.6], 2, "BELOW THE TARGET: β is 1.50 against a target of 2."],
  [[1.9996, 1.9995, 1.9997], 2, "BELOW THE TARGET: β is 1.9996 against"],
  [[2.05, 1.9, 2.2], 2, "UNDECIDED: β is 2.05"],
  [[1.95, 1.8, 2.1], 2, "UNDECIDED: β is 1.95"],
  [[null, 4.1, null], 3.8, "MEETS THE TARGET: β is at least 4.10"],
  [[null, 3.1, null], 3.8, "UNDECIDED: β is at least 3.10"],
  [[null, null, -3], 0, "BELOW THE TARGET: β is at most -3.00"],
  [[null, null, null], 2, "NO VERDICT"],
  [[2.5, 2.4, 2.6], null, "NO TARGET: β is 2.50."],
])("judges β %j against %s", (beta, targetBeta, sentence) => {
  expect(verdictOf({ beta: interval(beta), betaRecord: null, targetBeta })).toContain(sentence);
});

it("says when there is too little traffic to support the verdict, and only then", () => {
  const judge = (betaRecord) =>
    verdictOf({ beta: interval([2.1, 2.09, 2.11]), betaRecord: interval(betaRecord), targetBeta: 2 });
  expect(judge([2.1, 1.9, 2.3])).toContain("too little traffic");
  expect(judge([2.1, 2.05, 2.15])).not.toContain("too little traffic");
});
