import type { ComponentChildren } from "preact";
import { useOnPaper } from "./paper.ts";

export function Section(props: { title: string; lead?: ComponentChildren; children: ComponentChildren }) {
  return (
    <section class="card">
      <h2>{props.title}</h2>
      {props.lead && <p class="lead">{props.lead}</p>}
      {props.children}
    </section>
  );
}

/** A section that starts folded on screen and is always open in the report. */
export function FoldedSection({ title, children }: { title: string; children: ComponentChildren }) {
  if (useOnPaper()) return <Section title={title}>{children}</Section>;
  return (
    <details class="card">
      <summary>
        <h2>{title}</h2>
      </summary>
      {children}
    </details>
  );
}

interface KeyFigure {
  label: string;
  value: string;
  unit?: string;
  note?: string;
}

/** Lists here may hold `false` and the like, so that a row can be written as `condition && row`. */
export type Optional<Item> = Item | false | null | undefined | "";

export const present = <Item,>(items: Optional<Item>[]) => items.filter(Boolean) as Item[];

export function KeyFigures({ figures }: { figures: Optional<KeyFigure>[] }) {
  return (
    <dl class="key-figures">
      {present(figures).map(({ label, value, unit, note }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            <strong>{value}</strong> {unit}
            {note && <small>{note}</small>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

export type Fact = [label: string, value: ComponentChildren];

export function Facts({ facts }: { facts: Optional<Fact>[] }) {
  return (
    <dl class="facts">
      {present(facts).map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Sentences({ sentences }: { sentences: string[] }) {
  return (
    <ul class="sentences">
      {[...new Set(sentences)].map((sentence) => (
        <li key={sentence}>{sentence}</li>
      ))}
    </ul>
  );
}
