import { defineAnalysis } from "../scenario/analysis.ts";
import { strengthInput } from "./strength-input.ts";
import { strengthDetailFields, strengthResultFields } from "./strength-result.ts";

export const strength = defineAnalysis({
  input: strengthInput,
  resultFields: strengthResultFields,
  detailFields: strengthDetailFields,
  check() {},
  createJob() {
    throw new Error("the strength analysis cannot run yet");
  },
});
