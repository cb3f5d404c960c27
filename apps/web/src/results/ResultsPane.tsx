import { type Caveat, caveatOf, type Course, recordingOf } from "@hypetri/lab";
import { Maximize2, Minimize2, Plus } from "lucide-react";
import { type ReactNode, useEffect, useMemo } from "react";
import { Button, DiagnosticList, IconButton, Select, Tabs } from "../controls/index.ts";
import { KeepRunButton } from "../simulation/KeptRun.tsx";
import { rerunSimulation, useRun } from "../simulation/run.ts";
import { RunCommand } from "../simulation/RunCommand.tsx";
import { useNet } from "../state/document.ts";
import { useReplay } from "../state/replay.ts";
import { useTrial } from "../state/setup.ts";
import { workbench } from "../workbench.ts";
import { ComparisonReport } from "./ComparisonReport.tsx";
import { ExportMenu } from "./ExportMenu.tsx";
import { ExportStatus } from "./ExportStatus.tsx";
import { FigureView } from "./FigureView.tsx";
import { useOverlays } from "./overlays.ts";
import { addView, chooseViewer, useLooking, useView, useViewer, viewersOf, viewsOf } from "./views.ts";
import "./results.css";

/** A run that took less is repeated unasked when a view needs something that it did not record. */
const QUICK_SECONDS = 2;

const PLACEHOLDERS: Readonly<Record<Course["status"], readonly string[]>> = {
  idle: ["No result yet", "Press Run, or Ctrl+Enter."],
  running: ["Running…"],
  stopped: ["Stopped", "There was nothing to show yet."],
  failed: ["The model did not run"],
  done: ["Nothing to show", "No point of the scan gave a row."],
};

const CAVEATS: Readonly<Record<Exclude<Caveat, "unfinished">, string>> = {
  outdated: "The model or the settings have changed since this run.",
  lacking: "This run did not record all that the views show.",
  stopped: "Stopped early: this is the result so far.",
  failed: "This is the run that failed, as far as it got.",
};

/** Says when what is drawn is not the whole result of the model as it stands. */
function CaveatNote(): ReactNode {
  const [trial, course] = [useTrial(), useRun()];
  const { status, seconds = 0 } = course;
  const wanted = useMemo(() => recordingOf(workbench, trial, viewsOf(trial.net)), [trial]);
  const caveat = useMemo(() => (status === "running" ? undefined : caveatOf(course, trial, wanted)), [course, trial]);
  const repeats = caveat === "lacking" && status === "done" && seconds < QUICK_SECONDS;
  useEffect(() => void (repeats && rerunSimulation()), [repeats]);
  if (!caveat || caveat === "unfinished" || repeats) return undefined;
  return (
    <div className="caveat row" role="note">
      <span className="grow">{CAVEATS[caveat]}</span>
      {(caveat === "outdated" || caveat === "lacking") && <Button onClick={rerunSimulation}>Update</Button>}
    </div>
  );
}

interface ResultsPaneProps {
  readonly netShown: boolean;
  readonly onShowNet: (shown: boolean) => void;
  readonly onNewView: () => void;
}

/** The model's views as tabs, and the chosen one drawn. */
export function ResultsPane({ netShown, onShowNet, onNewView }: ResultsPaneProps): ReactNode {
  const [result, status] = [useRun((run) => run.result), useRun((run) => run.status)];
  const [diagnostics, verdict] = [useRun((run) => run.diagnostics), useRun((run) => run.verdict)];
  const [views, view] = [viewsOf(useNet()), useView()];
  const [viewers, viewer] = [viewersOf(result), useViewer(view, result)];
  const showing = { view, viewer: viewer.name, overlays: useOverlays() };
  const drawable = result?.times.length ? result : undefined;
  const [headline, advice] = PLACEHOLDERS[status];
  const notes = diagnostics.length > 0 && (
    <div className="results-notes" role={status === "failed" ? "alert" : undefined}>
      <DiagnosticList diagnostics={diagnostics} />
    </div>
  );
  const replaying = useReplay(({ replay }) => replay !== undefined) && netShown;
  const add = (): void => {
    addView(viewer);
    onNewView();
  };
  return (
    <section className="results" aria-label="Results">
      <header className="row">
        <Tabs
          label="Views"
          className="view-tabs"
          value={view.id}
          options={views.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={(viewId) => useLooking.setState({ viewId })}
        />
        <IconButton icon={Plus} label="Add a view" onClick={add} />
        <span className="grow" />
        <Select
          label="Viewer"
          value={viewer.name}
          options={viewers.map(({ name, title }) => ({ value: name, label: title }))}
          onChange={(next) => chooseViewer(view, viewers.find(({ name }) => name === next) ?? viewer)}
        />
        <KeepRunButton />
        <ExportMenu result={drawable} {...showing} />
        <IconButton
          icon={netShown ? Maximize2 : Minimize2}
          label={netShown ? "Hide the net" : "Show the net"}
          onClick={() => onShowNet(!netShown)}
        />
      </header>
      <CaveatNote />
      {drawable ? (
        <FigureView result={drawable} {...showing} ownSlider={!replaying} />
      ) : (
        <div className="empty">
          <strong>{headline}</strong>
          {advice}
          {notes}
        </div>
      )}
      <ExportStatus />
      {verdict && <ComparisonReport verdict={verdict} />}
      {drawable && notes}
      <RunCommand />
    </section>
  );
}
