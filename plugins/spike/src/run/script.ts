import { counted, type Diagnostic, isModelError, locateDiagnostics, ModelError, warning } from "@hypetri/core";
import { decodeFile } from "@hypetri/io-formats";
import type { RunStudy, StudyContext } from "@hypetri/standard";
import { type Plan, planOf, type Script } from "../plan/plan.ts";
import { choicesOf } from "../script/branches.ts";
import { parseScript } from "../script/parse.ts";
import { Setting, Usage } from "../script/settings.ts";
import { refuse } from "../script/syntax.ts";
import { runBranch } from "./branch.ts";

const MAX_FILES = 100_000;
const MAX_LOG_CHARACTERS = 20_000_000;

/** Reads every branch before any runs, so that a mistake in the last one does not wait for the others. */
async function plansOf(script: Script): Promise<Plan[]> {
  const { file, context } = script;
  const tree = parseScript(file.text);
  const [usage, plans, warnings] = [new Usage(), [] as Plan[], new Map<string, Diagnostic>()];
  const warn = (found: Diagnostic): void => void warnings.set(`${found.span?.start} ${found.message}`, found);
  let files = 0;
  for (const choice of choicesOf(tree)) {
    const plan = await planOf(new Setting({ choice, usage, warn }, tree), script);
    plans.push(plan);
    if ((files += plan.single ? (plan.options.runs ?? 1) : 0) > MAX_FILES) {
      const message = `the single runs would take more than the limit of ${counted(MAX_FILES, "file")}`;
      refuse("limit", message, plan.simulation, "Ask for fewer runs, or leave out single.");
    }
    await context.pause();
  }
  context.tell(...locateDiagnostics([...usage.unheeded(), ...warnings.values()], file));
  return plans;
}

async function runPlans(plans: readonly Plan[], { context, stem }: Script): Promise<void> {
  const lines: string[] = [];
  let room = MAX_LOG_CHARACTERS;
  for (const [index, plan] of plans.entries()) {
    let heading = `# ${plan.path}\n`;
    const log = (line: string): void => {
      if ((room -= heading.length + line.length + 1) >= 0) lines.push(`${heading}${line}\n`);
      heading = "";
    };
    context.beginPart(index, plans.length);
    if (plan.log.length > 0) context.note(plan.log.join("\n"));
    plan.log.forEach(log);
    try {
      await runBranch(plan, context, log);
    } catch (error) {
      if (!isModelError(error)) throw error;
      const where = plans.length > 1 ? `for "${plan.path}": ` : "";
      context.tell(...plan.model.locate(error.diagnostics).map((one) => ({ ...one, message: where + one.message })));
    }
  }
  if (room < 0) {
    const message = `the log ends at its limit of ${counted(MAX_LOG_CHARACTERS, "character")}`;
    context.tell(warning(message, { code: "spike/long-log" }));
  }
  if (lines.length > 0) await context.write({ path: `${stem}.log`, content: lines.join("") });
}

export const runScript: RunStudy = async ({ name, bytes }, given) => {
  const file = await decodeFile(name, bytes, { maxBytes: given.maxBytes });
  const noted = new Set<string>();
  const note = (text: string): void => void (noted.size < noted.add(text).size && given.note(text));
  // Spreading it would ask for its seed.
  const context = Object.create(given, { note: { value: note } }) as StudyContext;
  const script: Script = { file, context, stem: name.replace(/^.*[\\/]|\.[^.\\/]*$/g, ""), imports: new Map() };
  try {
    await runPlans(await plansOf(script), script);
  } catch (error) {
    throw isModelError(error) ? new ModelError(locateDiagnostics(error.diagnostics, file)) : error;
  }
};
