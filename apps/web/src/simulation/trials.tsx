import { keepTrialValues, trialValues } from "@hypetri/lab";
import type { ReactNode } from "react";
import { choose } from "../shell/questions.tsx";
import { editNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { dropOverrides, getTrial, hasTrialValues, useSetup } from "../state/setup.ts";
import { useSourceText } from "../state/source-text.ts";
import { workbench } from "../workbench.ts";

const MOST_NAMED = 8;

/** The trial values that the user has chosen to save the model without. */
let declined: string | undefined;

/** Makes the trial values the model's own, in one undoable step. */
export function keepTrials(): void {
  const names = Object.keys(trialValues(getTrial()));
  const kept = editNet("Keep the trial values", (net) =>
    keepTrialValues(workbench, { net, setup: useSetup.getState() }),
  );
  if (kept) dropOverrides(names);
}

function question(values: Record<string, number>): ReactNode {
  const all = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
  const others = all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : "";
  return (
    <p>
      The model runs with {all.slice(0, MOST_NAMED).join(", ") + others}, which {all.length > 1 ? "are" : "is"} not part
      of it yet. Keeping writes into the value sets in use.
    </p>
  );
}

/** Before saving: asks whether the trial values go into the file. Gives `false` when the user cancels. */
export async function offerToKeepTrials(): Promise<boolean> {
  const values = trialValues(getTrial());
  const asked = JSON.stringify([useFile.getState().opened, values]);
  // A text with faults is saved as it stands, and cannot take them in.
  const unreadable = useSourceText.getState().source?.status === "unreadable";
  if (!hasTrialValues() || unreadable || asked === declined) return true;
  const choices = ["Save without them", "Keep them in the model"] as const;
  const answer = await choose("Keep the trial values?", question(values), choices);
  if (answer === "Save without them") declined = asked;
  if (answer === "Keep them in the model") keepTrials();
  return answer !== undefined;
}
