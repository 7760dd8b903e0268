import { href } from "../router.ts";
import { Section } from "../ui/layout.tsx";
import { Page } from "../ui/states.tsx";

const STEPS = [
  {
    title: "Bring your traffic",
    text: "Drop a weigh-in-motion (WIM) file as your site exports it. You see how it was read and what was rejected before anything rests on it.",
    link: href("traffic"),
    action: "Import a WIM file",
  },
  {
    title: "Describe the bridge",
    text: "Start from an example and change the spans, the detail and the target. With no WIM file, a Eurocode load model serves.",
    link: href("new"),
    action: "Assess a bridge",
  },
  {
    title: "Get the weight limit",
    text: "Find the highest limit that keeps the bridge safe, for one bridge or a whole inventory, and download a report to print.",
    link: href("new", undefined, { question: "LIMIT" }),
    action: "Find a weight limit",
  },
];

export function HomePage() {
  return (
    <Page
      title="How safe is the bridge under its real trucks?"
      lead="From measured traffic to a reliability index, and to the weight limit that keeps it."
    >
      <ol class="steps">
        {STEPS.map(({ title, text, link, action }, index) => (
          <li key={title} class="card">
            <h2>{title}</h2>
            <p class="lead">{text}</p>
            <a class={index === 0 ? "button primary" : "button"} href={link}>
              {action}
            </a>
          </li>
        ))}
      </ol>
      <Section title="What β means">
        <p class="lead">
          The reliability index β restates the probability of failure over a period, on a scale where higher is safer. A
          β of 2 is a chance of about 1 in 44, 3 is 1 in 740, and 4 is 1 in 32,000. You set the target. Each result says
          whether the bridge meets it, and how sure that answer is.
        </p>
      </Section>
    </Page>
  );
}
