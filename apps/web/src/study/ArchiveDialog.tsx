import type { Diagnostic, Step } from "@hypetri/core";
import { stepsOf } from "@hypetri/lab/steps";
import type { StudyNews } from "@hypetri/lab/study";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { useInquiries } from "../analyse/inquiries.ts";
import { Button, Checkbox, DiagnosticList, Dialog } from "../controls/index.ts";
import { download } from "../files/download.ts";
import { useRun } from "../simulation/run.ts";
import { closeDialog, showDialog } from "../state/dialogs.ts";
import { baseName } from "../state/file.ts";
import { asSentence, notify } from "../state/notices.ts";
import { getTrial } from "../state/setup.ts";
import { settleText } from "../state/source-text.ts";
import { workbench } from "../workbench.ts";
import { diagnosticsOf, isCancellation } from "../workers/errors.ts";
import { inWorker } from "./worker.ts";
import "./study.css";

const EXPERIMENTS = new Map([
  ["simulate", "Simulation"],
  ["scan", "Scan"],
  ["compare", "Comparison of methods"],
]);

function titleOf(step: Step): string {
  return EXPERIMENTS.get(step.do) ?? workbench.registry.get("analyses", step.do).title;
}

type Content = ReturnType<typeof stepsOf> & Pick<ReturnType<typeof getTrial>, "net">;

function ArchiveDialog({ net, steps, files, remarks }: Content): ReactNode {
  const [leftOut, setLeftOut] = useState<readonly Step[]>([]);
  const [phase, setPhase] = useState<"choosing" | "running" | "saved">("choosing");
  const [fraction, setFraction] = useState<number>();
  const [diagnostics, setDiagnostics] = useState<readonly Diagnostic[]>(remarks);
  const [notes, setNotes] = useState<readonly string[]>([]);
  const stopper = useRef<AbortController>(undefined);
  useEffect(() => () => stopper.current?.abort(), []);
  const name = useMemo(() => `${baseName()}.omex`, []);
  const chosen = steps.filter((step) => !leftOut.includes(step));

  async function save(): Promise<void> {
    const { signal } = (stopper.current = new AbortController());
    const told: Diagnostic[] = [];
    const unsaid: string[] = [];
    const hear = (news: StudyNews): void => {
      if (news.type === "progress") setFraction(news.fraction);
      if (news.type === "diagnostic") told.push(news.diagnostic);
      if (news.type === "note" && !/^seed \d+$/.test(news.text)) unsaid.push(news.text);
    };
    setPhase("running");
    setFraction(undefined);
    try {
      download(
        name,
        await inWorker((worker) => worker.call("archive", net, chosen, files), signal, hear),
        "application/zip",
      );
      notify(`Saved ${name}.`);
      if (told.length + unsaid.length === 0) closeDialog();
      setNotes(unsaid);
      setPhase("saved");
    } catch (error) {
      if (!isCancellation(error)) told.unshift(...diagnosticsOf(error));
      setPhase("choosing");
    }
    setDiagnostics([...told, ...remarks]);
  }

  const footer = {
    choosing: (
      <>
        <Button onClick={closeDialog}>Cancel</Button>
        <Button variant="primary" disabled={chosen.length === 0} onClick={save}>
          Run and save
        </Button>
      </>
    ),
    running: (
      <>
        <progress className="grow" aria-label="Progress" value={fraction} />
        <Button onClick={() => stopper.current?.abort()}>Stop</Button>
      </>
    ),
    saved: <Button onClick={closeDialog}>OK</Button>,
  }[phase];
  return (
    <Dialog title="Save as archive" footer={footer} onClose={closeDialog}>
      <p>
        <b>{name}</b> {phase === "saved" ? "holds" : "will hold"} the model, its data and settings, and the tables and
        figures of:
      </p>
      {steps.map((step) => (
        <Checkbox
          key={step.name}
          label={titleOf(step)}
          checked={chosen.includes(step)}
          disabled={phase !== "choosing"}
          onChange={(checked) => setLeftOut(checked ? leftOut.filter((other) => other !== step) : [...leftOut, step])}
        />
      ))}
      {phase !== "saved" && <p className="muted">Each is run again, with the seed of its last result.</p>}
      {diagnostics.length > 0 && <DiagnosticList diagnostics={diagnostics} jumps={false} />}
      {notes.length > 0 && (
        <details className="muted">
          <summary>Hypetri reads all of it. Other programs miss some parts.</summary>
          {notes.map((note) => (
            <p key={note}>{asSentence(note)}</p>
          ))}
        </details>
      )}
    </Dialog>
  );
}

/** Offers to pack the model with all that is set up around it. */
export async function saveAsArchive(): Promise<void> {
  await settleText();
  const trial = getTrial();
  const seeds = Object.fromEntries([...useInquiries.getState()].map(([name, { seed }]) => [name, seed]));
  showDialog(<ArchiveDialog net={trial.net} {...stepsOf(workbench, trial, { seed: useRun.getState().seed, seeds })} />);
}
