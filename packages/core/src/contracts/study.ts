import type { InputFile } from "./analysis.ts";
import type { LazyContribution } from "./contribution.ts";

/**
 * A kind of file that says what to compute and what to write, such as SED-ML or a script. `load` gives a `RunStudy` of
 * `@hypetri/standard`, since a study may use all that a workbench does.
 */
export interface StudyContribution extends LazyContribution<(file: InputFile, context: never) => Promise<void>> {
  /** In lower case and without the leading dot. They decide only for a file that no kind recognises. */
  readonly extensions: readonly string[];
  /** Whether the file is of this kind. `start` is its first few thousand characters, if it is text. */
  recognises(file: InputFile, start: string): boolean;
}
