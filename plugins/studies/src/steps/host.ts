import type { Diagnostic, InputFile } from "@hypetri/core";
import type { AnalysisEvent, Model, ReadOptions, SimulateOptions, Workbench } from "@hypetri/standard";
import type { Observable } from "rxjs";

/** What goes into a file, whole or in pieces. */
export type Content = string | Uint8Array | Iterable<string | Uint8Array>;

/** How a step reaches its files. Whoever runs it decides which paths are allowed. */
export interface StepReader {
  readonly workbench: Workbench;
  /** A file that the step names, under the name that messages give it. */
  read(path: string): InputFile | Promise<InputFile>;
  /** How the files are read that the file at this path names. */
  beside(path: string): ReadOptions;
  /** Hears of a model before it is read and after, so that faults can be given their file and line. */
  onModel?(name: string, model?: Model): void;
  tell(diagnostics: readonly Diagnostic[]): void;
}

/** A file that is written while the runs go on. */
export interface GrowingFile {
  write(text: string): void;
  commit(): void | Promise<void>;
}

/** Where the outcome of a step goes. */
export interface StepWriter {
  readonly workbench: Workbench;
  /** Gives `false` for a file that could not be made or written. That is reported, and costs none of the others. */
  write(file: string, content: () => Content | Promise<Content>): Promise<boolean>;
  /** For a file that an analysis's own options name, whose folder may not exist yet. By default, `write`. */
  writeNamed?(file: string, content: () => Content): Promise<boolean>;
  tell(diagnostics: readonly Diagnostic[]): void;
  note(text: string): void;
}

/** Where a step runs, and who follows it. */
export interface StepHost extends StepWriter {
  readonly setup: Pick<SimulateOptions, "threads" | "executor" | "executorOptions" | "resume">;
  readonly signal: AbortSignal;
  /** Runs an experiment to its last event. */
  follow<Event extends { readonly type: string }>(
    events: Observable<Event>,
    onEvent?: (event: Event) => void,
  ): Promise<Extract<Event, { type: "result" }>>;
  /** `isStart` marks the analysis that only supplies a simulation's initial marking. */
  onAnalysisEvent(event: AnalysisEvent, isStart: boolean): void;
  grow(file: string): GrowingFile;
}
