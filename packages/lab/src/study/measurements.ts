import { type Diagnostic, type InputFile, isModelError, isUsageError, type Net, type Step } from "@hypetri/core";
import { measurementsOf, plannedColumns, planMeasurements } from "../data/measurement-plan.ts";
import { surveyed } from "../data/survey.ts";
import { isPlainCsv } from "../steps/study.ts";

/** The file as a model holds measurements, if all its columns are understood. */
async function asDataSet(net: Net, { name, bytes }: InputFile): Promise<InputFile | undefined> {
  try {
    const { file, survey } = await surveyed(name, bytes, {}, ["Time"]);
    const [plan, leftOut] = [planMeasurements(net, survey), [] as Diagnostic[]];
    const made = measurementsOf(survey, plan, plannedColumns(file, plan, leftOut));
    return leftOut.length === 0 ? { name: made.name, bytes: new TextEncoder().encode(made.text) } : undefined;
  } catch (error) {
    // The study itself reports what is wrong with it.
    if (isModelError(error) || isUsageError(error)) return undefined;
    throw error;
  }
}

/** Steps and their data, with workbooks and other dialects of CSV put into the form of a model's measurements. */
export async function withPlainData(
  net: Net,
  steps: readonly Step[],
  files: readonly InputFile[],
): Promise<[Step[], InputFile[]]> {
  const plain = new Map<string, InputFile>();
  for (const file of files)
    plain.set(file.name, (!isPlainCsv(new TextDecoder().decode(file.bytes)) && (await asDataSet(net, file))) || file);
  const renamed = (step: Step): Step =>
    step.data ? { ...step, data: step.data.map((path) => plain.get(path)?.name ?? path) } : step;
  return [steps.map(renamed), [...plain.values()]];
}
