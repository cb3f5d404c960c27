import {
  type Diagnostic,
  type Experiment,
  type InputFile,
  isModelError,
  ModelError,
  type Step,
  UsageError,
} from "@hypetri/core";
import type { Model, RunStudy, StudyContext } from "@hypetri/standard";
import type { StepHost, StepReader } from "../steps/host.ts";
import { changeModel, type Opened, readModel } from "../steps/open.ts";
import type { StepOutcome } from "../steps/outcome.ts";
import { computeStep, writeStep } from "../steps/perform.ts";
import { Document } from "./document.ts";
import { faultsOf, type Planned, planStudy } from "./plan.ts";
import { readerIn } from "./reader.ts";
import { withUsualFiles } from "./usual-files.ts";

type Values = Pick<Experiment, "set" | "valueSets">;

/** What a step leaves to those that begin with it. */
type Legacy = () => Promise<{ readonly opened: Opened; readonly values: Values }>;

function legacyOf({ workbench }: StudyContext, opened: Opened, outcome: StepOutcome): Legacy | undefined {
  if (outcome.kind !== "analysis") return undefined;
  const { step, analysis, result } = outcome;
  return async () => {
    const found =
      result.values ?? (await workbench.registry.blaming("analyses", analysis.name, () => result.start?.()));
    const net = found ? opened.net : result.advised;
    if (!net) throw new UsageError(`"${step.name}" has no outcome to begin with`, "Name a fit or a steady state.");
    const sources = opened.sources.filter(({ role }) => role !== "data");
    const values = { set: { ...step.set, ...found }, valueSets: step.valueSets };
    return { opened: { ...opened, net, sources, files: [], seconds: 0 }, values };
  };
}

/** The user's word over the step's, over the earlier step's, over the study's. A scan replaces what it varies. */
function filledIn({ step, shared, analysis }: Planned, earlier: Values, context: StudyContext): Step {
  const { threads: _threads, limits, ...overrides } = context.overrides;
  const merged = <Value>(
    pick: (from: Values) => Readonly<Record<string, Value>> | undefined,
  ): Record<string, Value> => {
    const inherited = Object.entries({ ...pick(shared), ...pick(earlier) });
    const kept = inherited.filter(([name]) => analysis || !Object.hasOwn(step.vary ?? {}, name));
    return { ...Object.fromEntries(kept), ...pick(step) };
  };
  return {
    ...{ ...shared, ...step, ...overrides, limits: { ...shared.limits, ...step.limits, ...limits } },
    ...{ set: merged(({ set }) => set), valueSets: merged(({ valueSets }) => valueSets) },
  };
}

function hostOf(context: StudyContext, model: Model, fail: (error: unknown) => void): StepHost {
  const tell = (found: readonly Diagnostic[]): void => context.tell(...model.locate(found));
  const write: StepHost["write"] = async (path, content) => {
    try {
      await context.write({ path, content: await content() });
      return true;
    } catch (error) {
      fail(error);
      return false;
    }
  };
  return {
    ...{ workbench: context.workbench, signal: context.signal, setup: { threads: context.overrides.threads } },
    ...{ write, tell, note: context.note },
    follow: (events, onEvent) => context.follow(events, { onEvent, model }),
    onAnalysisEvent: (event) => (event.type === "warning" ? tell([event.diagnostic]) : context.onAnalysisEvent(event)),
    grow(path) {
      const pieces: string[] = [];
      return { write: (text) => void pieces.push(text), commit: async () => void (await write(path, () => pieces)) };
    },
  };
}

/** One run of a study's steps. */
class Run {
  readonly #file: InputFile;
  readonly #document: Document;
  readonly #steps: readonly Planned[];
  readonly #context: StudyContext;
  readonly #models = new Map<string, Opened>();
  readonly #legacies = new Map<string, Legacy | undefined>();

  constructor(file: InputFile, document: Document, steps: readonly Planned[], context: StudyContext) {
    [this.#file, this.#document, this.#steps, this.#context] = [file, document, steps, context];
  }

  /** Tells a step's faults, and does not throw them. */
  async perform(planned: Planned): Promise<void> {
    const [context, { step: written, path }] = [this.#context, planned];
    let model: Model | undefined;
    const located = (found: readonly Diagnostic[]): readonly Diagnostic[] => model?.locate(found) ?? found;
    const fail = (error: unknown): void => {
      context.signal.throwIfAborted();
      context.tell(
        ...faultsOf(this.#document, isModelError(error) ? new ModelError(located(error.diagnostics)) : error, path),
      );
    };
    const { workbench, maxBytes, given } = context;
    const reader = readerIn(this.#file.name, { workbench, maxBytes, folder: given.folder }, (found) =>
      context.tell(...located(found)),
    );
    try {
      const earlier = await this.#legacyOf(written);
      const base = earlier && written.model === undefined ? earlier.opened : await this.#open(reader, planned);
      model = base.model;
      const opened = await changeModel(reader, base, written);
      const filled = filledIn(planned, earlier?.values ?? {}, context);
      const step = { ...filled, seed: filled.seed ?? opened.net.settings.seed ?? context.seed };
      const host = hostOf(context, model, fail);
      const outcome = await computeStep(host, opened, step);
      this.#legacies.set(step.name, legacyOf(context, opened, outcome));
      await writeStep(host, withUsualFiles(step, outcome), outcome);
      given.onEvent?.({ type: "step", step: outcome.step, net: opened.net });
    } catch (error) {
      fail(error);
    }
  }

  async #legacyOf({ from }: Step): Promise<Awaited<ReturnType<Legacy>> | undefined> {
    if (from === undefined) return undefined;
    const legacy = this.#legacies.get(from);
    if (!legacy) throw new UsageError(`the step is left out, since "${from}" failed`);
    return legacy();
  }

  /** Reads each model once, and shows it to whoever follows the study. */
  async #open(reader: StepReader, { step: { model: path = "" }, analysis }: Planned): Promise<Opened> {
    const key = JSON.stringify([path, analysis?.unpack && analysis.name]);
    const known = this.#models.get(key);
    if (known) return { ...known, seconds: 0 };
    const opened = await readModel(reader, path, analysis);
    this.#models.set(key, opened);
    const modelOf = ({ model, from }: Step): string | undefined =>
      model ?? modelOf((this.#steps.find(({ step }) => step.name === from) as Planned).step);
    const steps = this.#steps
      .filter(({ step }) => modelOf(step) === path)
      .map((one) => filledIn(one, {}, this.#context));
    const files: InputFile[] = [];
    for (const name of new Set(steps.flatMap(({ data = [] }) => data)))
      files.push({ name, bytes: (await reader.read(name)).bytes });
    this.#context.given.onEvent?.({ type: "model", model: opened.model, steps, files });
    return opened;
  }
}

/** Runs a study's file. A step that fails costs only the steps that begin with it. */
export const runStudyFile: RunStudy = async (file, context) => {
  const document = await Document.read(file, context.maxBytes);
  const steps = await planStudy(document, context);
  const run = new Run(file, document, steps, context);
  for (const [index, planned] of steps.entries()) {
    context.beginPart(index, steps.length);
    await run.perform(planned);
  }
};
