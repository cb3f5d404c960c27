import { type Diagnostic, type Step, warning } from "@hypetri/core";
import { Document, isScalar, visit } from "yaml";
import { baseName } from "../steps/files.ts";
import { STUDY_VERSION } from "../study/schema.ts";

export const STUDY_FILE = "study.yaml";

const PASSWORD = /(?<=\w:\/\/[^\s:/]*:)\S*(?=@)/g;
const OF_A_MACHINE = /^(\/[^/\s]+\/|~[\\/]|[a-z]:[\\/]|\\\\)/i;

function isEmpty(value: unknown): boolean {
  return value === undefined || (typeof value === "object" && Object.keys(value ?? {}).length === 0);
}

/** Steps as a study's file. A plugin's options may hold a password or a path of this machine, which stay behind. */
export function studyText(steps: readonly Step[], model?: string): { text: string; warnings: Diagnostic[] } {
  const warnings: Diagnostic[] = [];
  const cleaned = (key: string, value: unknown): unknown => {
    if (typeof value !== "string") return value;
    const kept = OF_A_MACHINE.test(value) ? baseName(value) : value.replace(PASSWORD, "***");
    if (kept !== value)
      warnings.push(warning(`the archive has the option "${key}" as "${kept}"`, { code: "archive/private" }));
    return kept;
  };
  const written = steps.map((step) => {
    const entries = Object.entries(step).filter(([, value]) => !isEmpty(value));
    return Object.fromEntries(
      entries.map(([key, value]) => [key, /options$/i.test(key) ? JSON.parse(JSON.stringify(value, cleaned)) : value]),
    );
  });
  const document = new Document({ study: STUDY_VERSION, model, steps: written }, { aliasDuplicateObjects: false });
  visit(document, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
  return { text: document.toString({ flowCollectionPadding: false }), warnings };
}
