import type { Diagnostic, Figure, InputFile, Neighbours, Net, Options, Step, ViewerInput } from "@hypetri/core";
import type { AnalysisEvent, Progress, SimulateOptions } from "@hypetri/runner";
import type { Observable } from "rxjs";
import type { Model } from "../model.ts";
import type { FolderOptions } from "../neighbours.ts";
import type { Workbench } from "../workbench.ts";

/** What the user says over the study's file. */
export type StudyOverrides = Pick<SimulateOptions, "seed" | "rtol" | "atol" | "threads" | "limits">;

/** One file that a study gives. Its path is relative, has `/` between its parts and never leads upwards. */
export type StudyOutput = { readonly path: string } & (
  | { readonly content: string | Uint8Array | Iterable<string | Uint8Array> }
  /** To be encoded as the path's extension says. */
  | { readonly figure: Figure }
);

/** What a study tells while it runs. */
export type StudyEvent =
  | Progress
  | { readonly type: "note"; readonly text: string }
  /** A fault costs the study one of its parts, and the rest goes on. */
  | { readonly type: "diagnostic"; readonly diagnostic: Diagnostic }
  /** A study of steps gives those that work on this model, and the data that they name. */
  | {
      readonly type: "model";
      readonly model: Model;
      readonly steps?: readonly Step[];
      readonly files?: readonly InputFile[];
    }
  /** A step is done. It has its seed and values filled in and lists what it varied. */
  | { readonly type: "step"; readonly step: Step; readonly net: Net };

/** Where a study reads and writes, and who follows it. */
export interface StudyOptions extends StudyOverrides, Pick<FolderOptions, "folder"> {
  /** The options of the file's kind. */
  readonly options?: Options;
  /** Serves where neither the caller nor the file has a seed; a random one by default. */
  readonly fallbackSeed?: number;
  /** The largest file that is read, and the most that an archive may unpack to. */
  readonly maxBytes?: number;
  readonly canvas?: Pick<ViewerInput, "width" | "height" | "theme">;
  readonly signal?: AbortSignal;
  /** Takes each output as it is finished. No two have one path. */
  write(output: StudyOutput): void | Promise<void>;
  onEvent?(event: StudyEvent): void;
}

/** What a study may ask for. It reaches no file but through this. */
export interface StudyContext {
  readonly workbench: Workbench;
  /** What the study was started with. With another `folder`, it starts one that this file holds. */
  readonly given: StudyOptions;
  /** Its kind's own options, checked and with defaults filled in. */
  readonly options: Options;
  /** Only what the user gave, so that it can be spread over the file's settings. */
  readonly overrides: StudyOverrides;
  /** For a file that has none: the user's, or the fallback, which is reported once it is read. */
  readonly seed: number;
  readonly maxBytes: number;
  /** For figures that the file gives no size. */
  readonly canvas: NonNullable<StudyOptions["canvas"]>;
  readonly signal: AbortSignal;
  /** The files in the study's folder and below. */
  readonly neighbours: Neighbours;
  /**
   * Reads the model at a path from the study's folder, or `content` as if it lay there. Tells its warnings, and rejects
   * with its faults.
   */
  readModel(path: string, content?: string | Uint8Array): Promise<Model>;
  /** Runs an experiment to its last event, passing on its progress and warnings. `model` gives faults their lines. */
  follow<Event extends { readonly type: string }>(
    events: Observable<Event>,
    how?: { readonly model?: Model; onEvent?(event: Event): void },
  ): Promise<Extract<Event, { type: "result" }>>;
  /** The `onEvent` of an analysis. */
  onAnalysisEvent(event: AnalysisEvent): void;
  /** Says that part `index`, from 0, of `count` begins, which scales the progress that follows. */
  beginPart(index: number, count: number): void;
  /** Tells how far the part has got, from 0 to 1. Await it often in long work of your own: it rejects once cancelled. */
  pause(fraction?: number): Promise<void>;
  /** Each reaches the user once. */
  tell(...diagnostics: readonly Diagnostic[]): void;
  note(text: string): void;
  /** Rejects with a ModelError for a path that leaves the output folder. One that is taken gets a number and a warning. */
  write(output: StudyOutput): Promise<void>;
}

/** Runs a study's file. Throws a ModelError when nothing of it can run. */
export type RunStudy = (file: InputFile, context: StudyContext) => Promise<void>;
