import { isModelError, ModelError, type Diagnostic, type ReadResult } from "@hypetri/core";
import { readSbml } from "../read/read.ts";
import type { Restatement } from "./restatement.ts";

/** Reads the printout, and reports all that it finds at the elements of the real files. */
export function readRestated(restatement: Restatement): ReadResult {
  const { source, printout, warnings, unread } = restatement;
  const traced = (diagnostic: Diagnostic): Diagnostic => {
    const spot = diagnostic.span && printout.spotAt(diagnostic.span);
    return spot ? spot.source.locate({ ...diagnostic, span: spot.element.tag }) : diagnostic;
  };
  let read: ReadResult;
  try {
    read = readSbml({ name: source.file.name, text: printout.text });
  } catch (error) {
    throw isModelError(error) ? new ModelError(error.diagnostics.map(traced)) : error;
  }
  return {
    net: restatement.complete?.(read) ?? read.net,
    diagnostics: [...warnings, ...read.diagnostics.map(traced)],
    unread: { ...read.unread, ...unread },
    locate(subject) {
      const span = read.locate?.(subject);
      const spot = span && printout.spotAt(span);
      return spot && (spot.source.anchor ?? spot.element).tag;
    },
  };
}
