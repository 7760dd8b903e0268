import { type Draft, valueAt, withoutNulls, withValue } from "../../form/draft.ts";

export type Question = "CHECK" | "LIMIT" | "POLICIES" | "INVENTORY" | "CUSTOM";

/** What the editor holds. The draft has the shape of a study; for CHECK only its scenario is sent. */
export interface Work {
  question: Question;
  draft: Draft;
}

export const POLICY = { limit: { grossT: 44 }, violationRate: 0.1, response: "RELOADED" };
export const SOLVE = { for: "LIMIT_T", min: 15, max: 80 };

const POLICIES = [
  { name: "No limit" },
  { name: "40 t", limit: { grossT: 40 } },
  { name: "EU rules", limit: { regulation: { code: "EU" } } },
];

interface QuestionKind {
  title: string;
  text: string;
  /** The words on the button that starts it. */
  action: string;
  /** What it adds to the scenario, to begin with. */
  parts?: Draft;
}

export const QUESTIONS: Record<Question, QuestionKind> = {
  CHECK: {
    title: "Is the bridge safe enough?",
    text: "β against your target, and the life left.",
    action: "Run the assessment",
  },
  LIMIT: {
    title: "Which weight limit keeps it safe?",
    text: "The highest limit, for several violation rates.",
    action: "Find the weight limit",
    parts: { solve: SOLVE, axes: { violationRate: [0, 0.1, 0.2, 0.4] } },
  },
  POLICIES: {
    title: "How do policies compare?",
    text: "Safety and freight under each, side by side.",
    action: "Compare the policies",
    parts: { axes: { policies: POLICIES } },
  },
  INVENTORY: {
    title: "Which of our bridges are at risk?",
    text: "A ranked table, with each one's safe limit.",
    action: "Assess the inventory",
    parts: { inventory: {}, solve: SOLVE },
  },
  CUSTOM: { title: "Another study", text: "Vary any inputs, or solve for another value.", action: "Run the study" },
};

export const needsPolicy = (question: Question) => question === "LIMIT" || question === "POLICIES";

/** Keeps the scenario, and for CUSTOM the whole study. */
export function withQuestion({ draft }: Work, question: Question): Work {
  const next = question === "CUSTOM" ? draft : { scenario: draft.scenario, ...QUESTIONS[question].parts };
  const lacksPolicy = QUESTIONS[question].parts && !valueAt(next, ["scenario", "policy"]);
  return { question, draft: lacksPolicy ? withValue(next, ["scenario", "policy"], POLICY) : next };
}

/** The question whose form shows all of this study. */
export function questionOf({ axes = {}, solve, inventory, brief }: Draft): Question {
  const varied = Object.keys(axes as Draft).join();
  if (inventory) return "INVENTORY";
  if (brief) return "CUSTOM";
  if (!solve) return varied === "policies" ? "POLICIES" : "CUSTOM";
  return valueAt(solve, ["for"]) === "LIMIT_T" && ["", "violationRate"].includes(varied) ? "LIMIT" : "CUSTOM";
}

/** The input that is sent. */
export function inputOf({ question, draft }: Work): Draft {
  if (question === "CHECK") return draft.scenario as Draft;
  const study = { name: valueAt(draft, ["scenario", "name"]), ...draft };
  const rates = valueAt(draft, ["axes", "violationRate"]);
  const own = valueAt(draft, ["scenario", "policy", "violationRate"]);
  if (question !== "LIMIT" || !Array.isArray(rates) || typeof own !== "number" || rates.includes(own)) return study;
  // The verdict is for the rate that the user expects, so that one must be among the cases.
  return withValue(
    study,
    ["axes", "violationRate"],
    [...rates, own].toSorted((a, b) => a - b),
  );
}

export const checking = (scenario: unknown): Work => ({
  question: "CHECK",
  draft: { scenario: withoutNulls(scenario) },
});

/** A whole study as the editor's work. The form has one name, which is the scenario's. */
export function workOf(input: Draft): Work {
  const { name, ...study } = withoutNulls(input) as Draft;
  return { question: questionOf(study), draft: name ? withValue(study, ["scenario", "name"], name) : study };
}
