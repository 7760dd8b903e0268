import type { ComponentChildren } from "preact";
import type { Standing } from "../../../src-core/scenario/verdict.ts";
import { mostUrgent } from "../../../src-core/scenario/verdict-words.ts";
import type { Tone } from "../../ui/tone.tsx";
import { Doubts, StandingBadge, TONES, VerdictCard } from "../verdict.tsx";
import { leadOf, type StudyData, type StudyViewProps } from "./study-data.ts";

type Concluded = Pick<StudyData, "input" | "conclusion" | "network" | "lead"> & Partial<Pick<StudyData, "points">>;

/** Of the case that a solve's conclusion is about, before its advice is followed. */
function standingToday(study: Concluded): Standing | undefined {
  if (!study.input.solve) return undefined;
  const standings = leadOf(study.network?.cases ?? [], study)?.standings;
  if (standings) return standings.below > 0 ? "BELOW" : standings.undecided > 0 ? "UNDECIDED" : "MEETS";
  return (study.lead ?? leadOf(study.points ?? [], study))?.verdict.standing;
}

/** A conclusion's own standing is that with its advice followed, but green must mean safe as it stands. */
export function conclusionTone(study: Concluded): Tone {
  const { conclusion, input } = study;
  if (!conclusion) return "plain";
  const tone = TONES[mostUrgent([conclusion.standing, standingToday(study) ?? "MEETS"])];
  // A sweep of limits need not hold the one that applies today.
  return tone === "good" && !input.solve && input.axes?.limitT ? "plain" : tone;
}

/** Nothing until every point is finished. */
export function Conclusion({ study, editAt, children }: StudyViewProps & { children?: ComponentChildren }) {
  const { conclusion, input } = study;
  if (!conclusion) return null;
  const [first, ...rest] = conclusion.reasons;
  const today = standingToday(study);
  return (
    <VerdictCard
      tone={conclusionTone(study)}
      headline={conclusion.headline}
      reasons={[first, rest.join(" ")].filter(Boolean)}
    >
      {today && today !== "MEETS" && conclusion.standing === "MEETS" && (
        <p>
          As it stands today: <StandingBadge standing={today} />
        </p>
      )}
      <Doubts {...conclusion} editAt={editAt} isBrief={Boolean(input.inventory)} />
      {children}
    </VerdictCard>
  );
}
