import { dirname, join } from "node:path";
import {
  type AnalysisResult,
  type Diagnostic,
  formatDiagnostic,
  isModelError,
  MAX_FILE_BYTES,
  ModelError,
  type Net,
  type Plugin,
  type PreparedModel,
  type ScanAxis,
} from "@hypetri/core";
import type {
  AnalyseOptions,
  CompareOptions,
  ComparisonEvent,
  Contender,
  PrepareOptions,
  ScanEvent,
  SimulateOptions,
  SimulationEvent,
} from "@hypetri/runner";
import { workerThreads } from "@hypetri/runner/node";
import { catchError, defer, type Observable } from "rxjs";
import type { Model, ReadOptions } from "../model.ts";
import { Workbench, type WriteOptions } from "../workbench.ts";
import { readBytes, writeAtomically } from "./files.ts";
import { folderOf } from "./folder.ts";

/** Plugins beside the standard ones. Only those from `loadPlugin` can follow the work to other threads. */
interface WithPlugins {
  readonly plugins?: readonly Plugin[];
}

/** The files that nets were loaded from, so that a fault found later still names its line. */
const origins = new WeakMap<Net, Model>();

/** A workbench that spreads ensembles and scans over this machine's threads. */
export function createWorkbench({ plugins = [] }: WithPlugins = {}): Workbench {
  return new Workbench({ plugins: [workerThreads(new URL("./thread.js", import.meta.url)), ...plugins] });
}

/** A script that does not catch the error shows only its message, so that says where and how to mend it. */
function explained(error: unknown, name?: string, model?: Model): unknown {
  if (!isModelError(error)) return error;
  const diagnostics = model?.locate(error.diagnostics) ?? error.diagnostics;
  const faults = diagnostics.filter(({ severity }) => severity === "fault");
  const message = faults.map((one) => formatDiagnostic(one, name)).join("\n");
  return Object.assign(new ModelError(diagnostics), { message }, error.cause ? { cause: error.cause } : {});
}

function located<Event>(net: Net, start: () => Observable<Event>): Observable<Event> {
  const model = origins.get(net);
  return defer(start).pipe(
    catchError((error: unknown) => {
      throw explained(error, model?.file.name, model);
    }),
  );
}

async function locatedOnce<Value>(net: Net, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    const model = origins.get(net);
    throw explained(error, model?.file.name, model);
  }
}

/** Reads a model file in any registered format. Rejects with a ModelError when the net cannot be read whole. */
export async function load(path: string, options: ReadOptions & WithPlugins = {}): Promise<Net> {
  try {
    const model = await createWorkbench(options).read(path, readBytes(path, options.maxBytes ?? MAX_FILE_BYTES), {
      folder: folderOf(path),
      ...options,
    });
    if (model.diagnostics.some(({ severity }) => severity === "fault")) throw new ModelError(model.diagnostics);
    origins.set(model.net, model);
    return model.net;
  } catch (error) {
    throw explained(error, path);
  }
}

/** Writes a net, whole or not at all, in the format of the path's extension. Resolves with what the format lost. */
export async function save(
  net: Net,
  path: string,
  options: Omit<WriteOptions, "fileName"> & WithPlugins = {},
): Promise<readonly Diagnostic[]> {
  const {
    content,
    losses,
    files = [],
  } = await createWorkbench(options).write(net, { folder: folderOf(path), ...options, fileName: path });
  for (const file of files) await writeAtomically(join(dirname(path), file.name), file.content);
  await writeAtomically(path, content);
  return losses;
}

/** A cold Observable of a simulation's events. `lastResult` waits for its table; unsubscribing cancels it. */
export function simulate(net: Net, options?: SimulateOptions & WithPlugins): Observable<SimulationEvent> {
  return located(net, () => createWorkbench(options).simulate(net, options));
}

/** `simulate` at every combination of the axes' values. */
export function scan(
  net: Net,
  axes: readonly ScanAxis[],
  options?: SimulateOptions & WithPlugins,
): Observable<ScanEvent> {
  return located(net, () => createWorkbench(options).scan(net, axes, options));
}

/** Tests whether two methods give the same moments, and tells what each cost. */
export function compare(
  net: Net,
  methods: readonly [Contender, Contender],
  options?: CompareOptions & WithPlugins,
): Observable<ComparisonEvent> {
  return located(net, () => createWorkbench(options).compare(net, methods, options));
}

/** Unfolds and compiles a net once, for many runs with new values. */
export function prepare(net: Net, options?: PrepareOptions & WithPlugins): Promise<PreparedModel> {
  return locatedOnce(net, () => createWorkbench(options).prepare(net, options));
}

/** Runs the analysis of this name, which one of `plugins` may add. */
export function analyse(name: string, net: Net, options?: AnalyseOptions & WithPlugins): Promise<AnalysisResult> {
  return locatedOnce(net, () => createWorkbench(options).analyse(name, net, options));
}
