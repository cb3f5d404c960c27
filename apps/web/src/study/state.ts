import type { Diagnostic, InputFile, Net } from "@hypetri/core";
import type { OpenedStudy, StudyFile, StudyNews } from "@hypetri/lab/study";
import type { Progress } from "@hypetri/standard";
import { create } from "zustand";
import type { Neighbourhood } from "../files/neighbours.ts";
import { useFile } from "../state/file.ts";
import { diagnosticsOf, isCancellation } from "../workers/errors.ts";
import { inWorker } from "./worker.ts";

/** One run of a study's file. */
export interface StudyRun {
  readonly status: "running" | "done" | "stopped" | "failed";
  readonly files: readonly StudyFile[];
  readonly notes: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  readonly progress?: Progress;
  readonly seconds?: number;
  /** The one that was drawn, where the file has none. */
  readonly seed?: number;
  readonly opened?: OpenedStudy;
}

/** News is gathered for so long, since a script may write thousands of files a second. */
const PAINT_MS = 100;

/** A study's file, which can be run again and again. */
export class Study {
  readonly file: InputFile;
  readonly useRun = create<StudyRun>(() => ({ status: "running", files: [], notes: [], diagnostics: [] }));
  readonly #beside: Neighbourhood;
  #stopper = new AbortController();

  constructor(file: InputFile, beside: Neighbourhood) {
    this.file = file;
    this.#beside = beside;
  }

  async run(): Promise<void> {
    const { signal } = (this.#stopper = new AbortController());
    const [files, notes, diagnostics] = [[] as StudyFile[], [] as string[], [] as Diagnostic[]];
    let rest: Omit<StudyRun, "files" | "notes" | "diagnostics"> = { status: "running" };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = (): void => {
      clearTimeout(timer);
      timer = undefined;
      this.useRun.setState({ ...rest, files: [...files], notes: [...notes], diagnostics: [...diagnostics] }, true);
    };
    const hear = (news: StudyNews): void => {
      if (news.type === "file") files.push(news.file);
      else if (news.type === "note") notes.push(news.text);
      else if (news.type === "diagnostic") diagnostics.push(news.diagnostic);
      else if (news.type === "seed") rest = { ...rest, seed: news.seed };
      else rest = news.type === "opened" ? { ...rest, opened: news.opened } : { ...rest, progress: news };
      timer ??= setTimeout(show, PAINT_MS);
    };
    show();
    const began = performance.now();
    let status: StudyRun["status"] = "done";
    try {
      await inWorker((worker) => worker.call("run", this.file, this.#beside), signal, hear);
    } catch (error) {
      status = isCancellation(error) ? "stopped" : "failed";
      if (status === "failed") diagnostics.unshift(...diagnosticsOf(error));
    }
    rest = { ...rest, status, seconds: (performance.now() - began) / 1000 };
    show();
  }

  stop(): void {
    this.#stopper.abort();
  }
}

/** The study that the open model came from, with the net as it came. It ends when another model is opened. */
export const useStudy = create<{ readonly study?: Study; readonly net?: Net }>(() => ({}));

useFile.subscribe(({ opened }, before) => {
  if (opened === before.opened) return;
  useStudy.getState().study?.stop();
  useStudy.setState({}, true);
});
