import { type SourceFile, warning } from "@hypetri/core";
import type { SimulateOptions, StudyContext } from "@hypetri/standard";
import { SEPARATORS, type Separator } from "@hypetri/views/csv";
import type { Setting } from "../script/settings.ts";
import { type Columns, columnsOf } from "./columns.ts";
import { methodOf, rowsOf } from "./method.ts";
import { type Configured, configure } from "./model.ts";
import { exportPath, type Imported, importModel } from "./paths.ts";
import { type Steps, stepsOf } from "./steps.ts";

/** All that one branch of a script asks for. */
export interface Plan extends Pick<Configured, "model" | "spans"> {
  readonly simulation: Setting;
  readonly options: SimulateOptions & ReturnType<typeof rowsOf>;
  readonly steps?: Steps;
  readonly columns: Columns;
  readonly path: string;
  readonly separator: Separator;
  /** Whether the mean gets a file, and each run. */
  readonly average: boolean;
  readonly single: boolean;
  readonly log: readonly string[];
}

/** What the branches of a script share. */
export interface Script {
  readonly file: SourceFile;
  /** Its file's name without the folder and the extension. */
  readonly stem: string;
  readonly context: StudyContext;
  readonly imports: Map<string, Promise<Imported>>;
}

function separatorOf(given: Setting | undefined): Separator {
  const mark = given?.text().replace("\\t", "\t") ?? ";";
  const name = (Object.keys(SEPARATORS) as Separator[]).find((known) => SEPARATORS[known] === mark);
  if (name) return name;
  const details = { code: "spike/separator", span: given?.span, hint: 'The separators are ",", ";", ":" and "\\t".' };
  given?.branch.warn(warning(`a tab stands in place of the separator "${mark}"`, details));
  return "tab";
}

export async function planOf(root: Setting, { file, stem, context, imports }: Script): Promise<Plan> {
  const from = root.need("import", 'import: { from: "model.andl"; }').need("from", 'from: "model.andl";');
  const reading = imports.get(from.text()) ?? importModel(from, context);
  imports.set(from.text(), reading);
  const imported = await reading;
  root.branch.netName = imported.model.net.name;

  const configuration = root.need("configuration", "configuration: { simulation: { ... } }");
  const { model, spans, ...values } = configure(imported.model, configuration.get("model"), file);
  const simulation = configuration.need("simulation", "simulation: { type: ...; interval: ...; export: { ... } }");
  simulation.get("name");
  const steps = stepsOf(simulation.get("onStep"), model.net);
  const type = simulation.need("type", "type: continuous: { solver: BDF: {} }");
  const rows = rowsOf(simulation.need("interval", "interval: 0:100:50;"));
  const method = methodOf(type, context, steps !== undefined);

  const exported = simulation.get("export");
  const columns = columnsOf(exported, model.net, steps?.observed ?? [], steps?.read ?? []);
  const csv = exported?.get("csv");
  const target = csv?.get("file");
  const path = target ? exportPath(target, imported, context) : `${stem}.csv`;
  if (!target) {
    const details = { code: "spike/no-file", span: (csv ?? exported ?? simulation).span };
    root.branch.warn(warning(`the script names no file to export to, so "${path}" is written`, details));
  }
  const [average, single] = [type.get("avg")?.flag() ?? true, type.get("single")?.flag() ?? false];
  if (!average && !single) {
    root.branch.warn(
      warning("without avg and single, no table is written", { code: "spike/no-file", span: type.span }),
    );
  }
  const lines = root.get("log")?.entries() ?? [];
  return {
    ...{ model, spans, simulation, steps, columns, path, average, single },
    options: { runs: 1, ...method, ...rows, ...values, ...columns.recording, ...context.overrides },
    separator: separatorOf(csv?.get("sep")),
    log: lines.map((line) => `${line.key}: ${line.text()}`),
  };
}
