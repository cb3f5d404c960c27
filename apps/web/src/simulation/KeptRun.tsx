import { counted } from "@hypetri/core";
import { followColumns } from "@hypetri/editor";
import { type Course, trialValues } from "@hypetri/lab";
import { formatNumber } from "@hypetri/views";
import { Pin } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "../controls/index.ts";
import { lab } from "../lab/lab.ts";
import { viewsOf } from "../results/views.ts";
import { getNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { fitsDraft, renamed, showKept, useKept } from "../state/kept-run.ts";
import { attempt, notify } from "../state/notices.ts";
import { useRun } from "./run.ts";

/** More trial values than this would crowd the legend. */
const MOST_NAMED = 2;

function labelOf({ ranOn, status }: Course): string {
  const values = Object.entries(ranOn ? trialValues(ranOn) : {});
  const named = values.length > MOST_NAMED ? [] : values.map(([name, value]) => `${name} = ${formatNumber(value)}`);
  const notes = [...named, ...(status === "done" ? [] : ["incomplete"])];
  return notes.length > 0 ? `Kept run (${notes.join(", ")})` : "Kept run";
}

async function keep(): Promise<void> {
  const [course, { opened }] = [useRun.getState(), useFile.getState()];
  const ranOn = course.ranOn?.net ?? getNet();
  const { series, omitted } = await lab().call("snapshot", viewsOf(ranOn));
  if (useFile.getState().opened !== opened) return;
  const kept = renamed({ label: labelOf(course), kind: "curves", series }, followColumns(ranOn, getNet()));
  showKept(kept);
  const lost = omitted > 0 ? ` There is no room for ${counted(omitted, "more curve")}.` : "";
  const brief = fitsDraft(kept) ? "" : " It is too long to outlast a reload.";
  notify(`Kept. This run stays under the curves of later ones.${lost}${brief}`);
}

/** Keeps the present result under later ones, or lets it go. */
export function KeepRunButton(): ReactNode {
  const isKept = useKept(({ kept }) => kept !== undefined);
  const hasResult = useRun(({ result }) => Boolean(result?.times.length));
  const running = useRun(({ status }) => status === "running");
  if (!isKept && !hasResult) return undefined;
  return (
    <IconButton
      icon={Pin}
      label={isKept ? "Let the kept run go" : "Keep this run to compare"}
      pressed={isKept}
      disabled={!isKept && running}
      onClick={() => (isKept ? showKept(undefined) : attempt(keep))}
    />
  );
}
