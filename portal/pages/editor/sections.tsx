import type { ComponentChildren } from "preact";
import { fieldId, useField } from "../../form/context.ts";
import { Errors } from "../../form/controls.tsx";
import { Field, Fields, Toggle } from "../../form/field.tsx";
import { STUDY } from "../../form/input-schemas.ts";
import { shapeAt } from "../../form/schema.ts";
import { FoldedSection, Section } from "../../ui/layout.tsx";
import { needsPolicy, QUESTIONS, type Question } from "./questions.ts";
import { InventoryFields } from "./widgets.tsx";

const at = (...path: string[]) => ({ shape: shapeAt(STUDY, path), path });

export function QuestionPicker({ question, onChoose }: { question: Question; onChoose(question: Question): void }) {
  return (
    <Section title="The question">
      <fieldset class="options" aria-label="The question">
        {Object.entries(QUESTIONS).map(([key, { title, text }]) => (
          <label key={key}>
            <input type="radio" name="question" checked={key === question} onChange={() => onChoose(key as Question)} />
            <span>
              <strong>{title}</strong>
              <small>{text}</small>
            </span>
          </label>
        ))}
      </fieldset>
      <div class="fields">
        <Field {...at("scenario", "name")} />
      </div>
    </Section>
  );
}

/** The fields of one part, behind a tick box if it has a `toggle` or is absent. */
function Part({
  path,
  toggle,
  required,
  children,
}: {
  path: string[];
  toggle?: string;
  required?: boolean;
  children?: ComponentChildren;
}) {
  const { value } = useField(path);
  return (
    <div class="fields" id={fieldId(path)}>
      {toggle && (!required || value === undefined) && <Toggle {...at(...path)} label={toggle} />}
      <Errors path={path} />
      {(value !== undefined || !toggle) && (children ?? <Fields {...at(...path)} />)}
    </div>
  );
}

const POLICY_LEADS: Partial<Record<Question, string>> = {
  LIMIT: "The search replaces this limit; it is assessed too, for comparison.",
  POLICIES: "The violation rate and the hauliers' answer hold for each policy below that has none of its own.",
};

function StudyFields({ question }: { question: Question }) {
  if (question === "CHECK") return null;
  if (question === "POLICIES") return <Field {...at("axes", "policies")} required />;
  if (question !== "LIMIT") {
    return (
      <>
        <Field {...at("solve")} />
        <Field {...at("axes")} />
        <Field {...at("brief")} />
      </>
    );
  }
  return (
    <>
      <Field {...at("axes", "violationRate")} />
      <Errors path={["solve"]} />
      <Fields {...at("solve")} except={["for"]} />
    </>
  );
}

export function InputSections({ question, drawing }: { question: Question; drawing: ComponentChildren }) {
  const hasInventory = useField(["inventory"]).value !== undefined;
  const isFatigue = useField(["scenario", "analysis", "fatigue"]).value !== undefined;
  return (
    <>
      {hasInventory && (
        <Section title="Inventory">
          <InventoryFields {...at("inventory")} />
        </Section>
      )}
      <Section title={hasInventory ? "A typical bridge" : "Bridge"}>
        <div class="when-narrow">{drawing}</div>
        <Part path={["scenario", "bridge"]} />
      </Section>
      <Section title="Traffic">
        <Part path={["scenario", "traffic"]} toggle="Simulate or replay the traffic" required={isFatigue} />
      </Section>
      <Section title="Weight limit" lead={POLICY_LEADS[question]}>
        <Part path={["scenario", "policy"]} toggle="Apply a weight limit" required={needsPolicy(question)} />
      </Section>
      {question !== "CHECK" && (
        <Section title={question === "LIMIT" ? "The search" : "The study"}>
          <div class="fields">
            <StudyFields question={question} />
          </div>
        </Section>
      )}
      <Section title="Failure and the target">
        <Field {...at("scenario", "analysis")} required />
      </Section>
      <FoldedSection title="Precision and seed">
        <Part path={["scenario", "precision"]}>
          <Field {...at("scenario", "seed")} />
          <Fields {...at("scenario", "precision")} />
        </Part>
      </FoldedSection>
    </>
  );
}
