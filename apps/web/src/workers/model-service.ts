import { BROWSER_LIMITS } from "@hypetri/colour-unfolder";
import {
  convertClass,
  createNet,
  type AnalysisResult,
  type Diagnostic,
  type Net,
  type Options,
  type WriteResult,
} from "@hypetri/core";
import { decodeFile } from "@hypetri/io-formats";
import type { Overrides, Workbench, WriteOptions } from "@hypetri/standard";
import { layOut } from "@hypetri/views/drawing";
import { folderOf, type Neighbourhood } from "../files/neighbours.ts";
import { attemptToRead, createTextService, hasFault, type TextService } from "./text-service.ts";

/** A text longer than this is not worth keeping beside its net, nor can it be edited in comfort. */
const MOST_TEXT = 20_000_000;
const MOST_BINDINGS = 500;
const limits = BROWSER_LIMITS;

export interface Opened {
  readonly net: Net;
  readonly format?: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The file's text, if it is in a format that people type or has to be mended. */
  readonly text?: string;
}

export interface Bindings {
  readonly variables: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly more: boolean;
}

export type ModelService = TextService & {
  open(name: string, content: Uint8Array | string, beside?: Neighbourhood): Promise<Opened>;
  check(net: Net): Promise<Diagnostic[]>;
  analyse(name: string, net: Net, options: Options, overrides?: Overrides): Promise<AnalysisResult>;
  write(net: Net, options: WriteOptions): Promise<WriteResult>;
  /** As into an empty folder, so that the result has the data files that its text names. */
  writeWithFiles(net: Net, options: WriteOptions): Promise<WriteResult>;
  unfold(net: Net): { readonly net: Net; readonly warnings: readonly Diagnostic[] };
  convertClass: typeof convertClass;
  layOut(net: Net, all: boolean): Promise<Net>;
  bindings(net: Net, transition: string): Bindings;
};

export function createModelService(workbench: Workbench): ModelService {
  return {
    ...createTextService(workbench),
    async open(name, content, beside) {
      const file = await decodeFile(name, typeof content === "string" ? new TextEncoder().encode(content) : content);
      const known = workbench.registry.all("formats").find(({ recognises }) => recognises?.(file.text));
      const mendable = known !== undefined && file.text.length <= MOST_TEXT;
      const reading = workbench.read(name, content, { folder: beside && folderOf(beside) });
      const { net = createNet(), diagnostics } = await (mendable ? attemptToRead(reading) : reading);
      const keepsText = mendable && (hasFault(diagnostics) || known.sourceOf !== undefined);
      return { net: await layOut(net), format: known?.name, diagnostics, text: keepsText ? file.text : undefined };
    },
    check: (net) => workbench.check(net, { limits }),
    async analyse(name, net, options, overrides) {
      const warnings: string[] = [];
      const { summary, findings, data, advised, table } = await workbench.analyse(name, net, {
        ...{ ...overrides, options, limits },
        onEvent: (event) => event.type === "warning" && warnings.push(event.diagnostic.message),
      });
      const noted = warnings.map((text) => ({ group: "Warnings", text, nodes: [] }));
      // A result's functions cannot leave the worker.
      return { summary, findings: [...noted, ...findings], data, advised, table };
    },
    write: (net, options) => workbench.write(net, { ...options, limits }),
    writeWithFiles: (net, options) => workbench.write(net, { ...options, limits, folder: () => undefined }),
    unfold: (net) => workbench.withoutColours(net, { limits }),
    convertClass,
    layOut: (net, all) => layOut(net, { all }),
    bindings(net, transition) {
      const found: ReadonlyMap<string, string>[] = [];
      for (const { values } of workbench.bindings(net, transition, { limits })) {
        if (found.push(values) > MOST_BINDINGS) break;
      }
      const rows = found.slice(0, MOST_BINDINGS).map((values) => [...values.values()]);
      return { variables: [...(found[0]?.keys() ?? [])], rows, more: found.length > MOST_BINDINGS };
    },
  };
}
