import { counted, type Overlay } from "@hypetri/core";
import { followColumns } from "@hypetri/editor";
import { type Course, trialValues } from "@hypetri/lab";
import { formatNumber } from "@hypetri/views";
import { Pin } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { IconButton } from "../controls/index.ts";
import { lab } from "../lab/lab.ts";
import { showOverlays } from "../results/overlays.ts";
import { viewsOf } from "../results/views.ts";
import { getNet, useEditor } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { attempt, notify } from "../state/notices.ts";
import { useRun } from "./run.ts";

/** More trial values than this would crowd the legend. */
const MOST_NAMED = 2;

const useKept = create<{ readonly kept?: Overlay }>(() => ({}));

function show(kept: Overlay | undefined): void {
  useKept.setState({ kept });
  showOverlays("kept", kept ? [kept] : []);
}

/** The overlay under the names that its nodes have after an edit. */
function renamed(overlay: Overlay, rename: (name: string) => string): Overlay {
  const named = overlay.series.flatMap(({ name, at }) => [name, ...Object.keys(at ?? {})]);
  if (named.every((name) => rename(name) === name)) return overlay;
  const series = overlay.series.map(({ name, at, ...rest }) => ({
    ...rest,
    name: rename(name),
    ...(at && { at: Object.fromEntries(Object.entries(at).map(([axis, value]) => [rename(axis), value])) }),
  }));
  return { ...overlay, series };
}

useFile.subscribe(({ opened }, before) => opened !== before.opened && show(undefined));
useEditor.subscribe(({ net }, before) => {
  const { kept } = useKept.getState();
  const next = kept && net !== before.net ? renamed(kept, followColumns(before.net, net)) : kept;
  if (next !== kept) show(next);
});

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
  show(renamed({ label: labelOf(course), kind: "curves", series }, followColumns(ranOn, getNet())));
  const lost = omitted > 0 ? ` There is no room for ${counted(omitted, "more curve")}.` : "";
  notify(`Kept. This run stays under the curves of later ones.${lost}`);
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
      onClick={() => (isKept ? show(undefined) : attempt(keep))}
    />
  );
}
