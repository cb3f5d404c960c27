import { type AnalysisContribution, type Diagnostic, EXPERIMENT_SCHEMA, type OptionSchema } from "@hypetri/core";
import { labelOf } from "../controls/index.ts";
import { ANALYSES } from "./choice.ts";

type Fields = Readonly<
  Record<string, (Pick<OptionSchema, "title" | "enum"> & { readonly chooses?: string }) | undefined>
>;

/** An analysis's message, in which each flag and command that the page has a field for is called as it is there. */
export function inFormTerms({ options }: AnalysisContribution, text: string): string {
  const fields: Fields = { ...EXPERIMENT_SCHEMA.properties, ...options?.properties };
  const asField = (whole: string, flag: string, rest = ""): string => {
    const name = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
    if (!field) return whole;
    const [title, word] = [field.title ?? labelOf(name), rest.trim()];
    const isValue = field.enum?.includes(word) ?? (field.chooses !== undefined && word !== "");
    return isValue ? `“${title}: ${word}”` : `“${title}”${rest}`;
  };
  const asAnalysis = (whole: string, name: string): string => {
    const other = ANALYSES.find((one) => one.name === name);
    return other ? `the analysis “${other.title}”` : whole;
  };
  return text.replace(/(?<![\w"-])--([a-z][a-z-]*)( [a-z]+\b)?/g, asField).replace(/`hypetri ([\w-]+)`/g, asAnalysis);
}

export function diagnosticsInFormTerms(analysis: AnalysisContribution, all: readonly Diagnostic[]): Diagnostic[] {
  return all.map((one) => ({
    ...one,
    message: inFormTerms(analysis, one.message),
    hint: one.hint && inFormTerms(analysis, one.hint),
  }));
}
