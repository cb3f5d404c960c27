import { counted, type Diagnostic } from "@hypetri/core";
import { studyCommandOf } from "@hypetri/lab/steps";
import type { StudyFile } from "@hypetri/lab/study";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { CommandText } from "../command/CommandLine.tsx";
import { Button, DiagnosticList, endingOf, percentOf, WorkBar } from "../controls/index.ts";
import { useNet } from "../state/document.ts";
import { attempt } from "../state/notices.ts";
import { groupOf, GROUPS, saveAll } from "./files.ts";
import { FileView, type TableLook } from "./FileView.tsx";
import { type Study, type StudyRun, useStudy } from "./state.ts";
import "./study.css";

const MOST_LISTED = 500;
const CAVEATS = {
  stopped: "Stopped early: these are the files so far.",
  failed: "The study failed: these are the files so far.",
  faulty: "Parts of the study have failed. The rest is here.",
  edited: "These results are of the study’s file. Your changes to the model are not in them.",
};

function StudyBar({ study, run }: { readonly study: Study; readonly run: StudyRun }): ReactNode {
  const { status, progress, seconds = 0, files } = run;
  const running = status === "running";
  const headline = !running ? endingOf(status, seconds) : progress ? percentOf(progress) : "Starting…";
  return (
    <WorkBar
      of="the study"
      running={running}
      fraction={progress?.fraction}
      lines={[headline, counted(files.length, "file")]}
      onStart={() => void study.run()}
      onStop={() => study.stop()}
    />
  );
}

interface FileListProps {
  readonly title: string;
  readonly files: readonly StudyFile[];
  readonly shown: StudyFile | undefined;
  readonly onShow: (path: string) => void;
}

function FileList({ title, files, shown, onShow }: FileListProps): ReactNode {
  if (files.length === 0) return undefined;
  return (
    <section className="study-files" aria-label={title}>
      <h3>{title}</h3>
      {files.slice(0, MOST_LISTED).map((file) => (
        <button key={file.path} type="button" aria-current={file === shown} onClick={() => onShow(file.path)}>
          {file.path.replaceAll(/[_/]/g, "$&\u200B")}
        </button>
      ))}
      {files.length > MOST_LISTED && <p className="muted">and {files.length - MOST_LISTED} more, which Save all has</p>}
    </section>
  );
}

/** A study has several files, so each message names its own. */
function withFile(diagnostic: Diagnostic): Diagnostic {
  const { location, hint } = diagnostic;
  if (!location) return diagnostic;
  const where = `${location.file}, line ${location.line}, column ${location.column}`;
  return { ...diagnostic, location: undefined, hint: hint ? `${where}. ${hint}` : where };
}

function Notes({ run: { notes, diagnostics, status } }: { readonly run: StudyRun }): ReactNode {
  if (notes.length + diagnostics.length === 0) return undefined;
  return (
    <section
      className="results-notes study-notes"
      aria-label="Notes"
      role={status === "failed" ? "alert" : undefined}
      tabIndex={0}
    >
      <DiagnosticList diagnostics={diagnostics.map(withFile)} jumps={false} />
      {notes.slice(0, MOST_LISTED).map((note, i) => (
        <p key={i}>{note}</p>
      ))}
    </section>
  );
}

function caveatOf({ status, diagnostics }: StudyRun): keyof typeof CAVEATS | undefined {
  if (status === "stopped" || status === "failed") return status;
  return diagnostics.some(({ severity }) => severity === "fault") ? "faulty" : undefined;
}

function OpenStudy({ study, edited }: { readonly study: Study; readonly edited: boolean }): ReactNode {
  const run = study.useRun();
  const [chosen, setChosen] = useState<string>();
  const [look, setLook] = useState<TableLook>({ as: "Curves", columns: "" });
  const groups = GROUPS.map((title) => ({ title, files: run.files.filter((file) => groupOf(file) === title) }));
  const shown = run.files.find(({ path }) => path === chosen) ?? groups.flatMap(({ files }) => files).at(0);
  const { name } = study.file;
  return (
    <div className="simulation study">
      <aside className="simulation-side" aria-label="Study">
        <StudyBar study={study} run={run} />
        <h2 title={name}>{name}</h2>
        <div className="simulation-panel">
          {groups.map((group) => (
            <FileList key={group.title} {...group} shown={shown} onShow={setChosen} />
          ))}
        </div>
        <footer>
          <Button icon={Download} disabled={!shown} onClick={() => void attempt(() => saveAll(study))}>
            Save all
          </Button>
        </footer>
      </aside>
      <section className="results" aria-label="Results of the study">
        {[shown && caveatOf(run), edited && ("edited" as const)].map(
          (caveat) =>
            caveat && (
              <p key={caveat} className="caveat row" role="note">
                {CAVEATS[caveat]}
              </p>
            ),
        )}
        {shown ? (
          <FileView key={shown.path} file={shown} look={look} onLook={setLook} />
        ) : (
          <div className="empty">
            <strong>{run.status === "running" ? "Running the study…" : "The study has given no file"}</strong>
            {run.status === "running" && "Each figure and table is listed as soon as it is ready."}
          </div>
        )}
        <Notes run={run} />
        <CommandText
          text={studyCommandOf(name.replace(/\p{Cc}/gu, "?"), run.seed)}
          needs={[]}
          remark={`Run it where ${name} is. It writes into the folder “results”.`}
          partial={run.status === "stopped"}
        />
      </section>
    </div>
  );
}

/** The study that was opened: its figures, tables and notes. */
export function StudyWorkspace(): ReactNode {
  const [{ study, net }, present] = [useStudy(), useNet()];
  return study && <OpenStudy study={study} edited={present !== net} />;
}
