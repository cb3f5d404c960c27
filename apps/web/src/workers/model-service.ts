import { BROWSER_LIMITS } from "@hypetri/colour-unfolder";
import {
  convertClass,
  createNet,
  isModelError,
  type AnalysisResult,
  type Diagnostic,
  type Net,
  type Options,
  type WriteResult,
} from "@hypetri/core";
import { mergeText, withMainSets } from "@hypetri/editor";
import { decodeFile } from "@hypetri/io-formats";
import type { Model, Workbench, WriteOptions } from "@hypetri/standard";
import { layOut } from "@hypetri/views/drawing";

/** A text longer than this is not worth keeping beside its net, nor can it be edited in comfort. */
const MOST_TEXT = 20_000_000;
const MOST_BINDINGS = 500;
const TEXT_FORMATS = ["andl", "candl"];
const limits = BROWSER_LIMITS;

export interface Opened {
  readonly net: Net;
  readonly format?: string;
  readonly diagnostics: readonly Diagnostic[];
  /** The file's text, if it is (C)ANDL or has to be mended. */
  readonly text?: string;
}

export interface Bindings {
  readonly variables: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly more: boolean;
}

export type ModelService = {
  open(name: string, content: Uint8Array | string): Promise<Opened>;
  check(net: Net): Promise<Diagnostic[]>;
  analyse(name: string, net: Net, options: Options): Promise<AnalysisResult>;
  write(net: Net, options: WriteOptions): Promise<WriteResult>;
  unfold(net: Net): { readonly net: Net; readonly warnings: readonly Diagnostic[] };
  convertClass: typeof convertClass;
  layOut(net: Net, all: boolean): Promise<Net>;
  bindings(net: Net, transition: string): Bindings;
  /** The net as (C)ANDL; `undefined` if it would read the same as the earlier net does. */
  textOf(net: Net, earlier?: Net): Promise<string | undefined>;
  /** The net after an edit of its text, unless the text cannot be read, and all problems by their place in the text. */
  applyText(base: Net, baseText: string, text: string): Promise<{ net?: Net; diagnostics: readonly Diagnostic[] }>;
};

function hasFault(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "fault");
}

export function createModelService(workbench: Workbench): ModelService {
  async function tryRead(
    name: string,
    content: Uint8Array | string,
  ): Promise<Partial<Model> & Pick<Model, "diagnostics">> {
    try {
      return await workbench.read(name, content);
    } catch (error) {
      if (!isModelError(error)) throw error;
      return { diagnostics: error.diagnostics };
    }
  }

  async function asText(net: Net): Promise<string> {
    const { content } = await workbench.write(withMainSets(net), { format: net.colours ? "candl" : "andl" });
    return typeof content === "string" ? content : new TextDecoder().decode(content);
  }

  return {
    async open(name, content) {
      const file = await decodeFile(name, typeof content === "string" ? new TextEncoder().encode(content) : content);
      const known = workbench.registry.all("formats").find(({ recognises }) => recognises?.(file.text));
      const mendable = known !== undefined && file.text.length <= MOST_TEXT;
      const { net = createNet(), diagnostics } = await (mendable
        ? tryRead(name, content)
        : workbench.read(name, content));
      const keepsText = mendable && (hasFault(diagnostics) || TEXT_FORMATS.includes(known.name));
      return { net: await layOut(net), format: known?.name, diagnostics, text: keepsText ? file.text : undefined };
    },
    check: (net) => workbench.check(net, { limits }),
    analyse: (name, net, options) => workbench.analyse(name, net, { options, limits }),
    write: (net, options) => workbench.write(net, { ...options, limits }),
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
    async textOf(net, earlier) {
      const text = await asText(net);
      return earlier && text === (await asText(earlier).catch(() => undefined)) ? undefined : text;
    },
    async applyText(base, baseText, text) {
      const { net, format = "", diagnostics, locate } = await tryRead("text", text);
      if (!net || !locate || hasFault(diagnostics)) return { diagnostics };
      const all = [...diagnostics, ...locate(await workbench.check(net, { limits }))];
      // Any other format brings its own layout along.
      if (!TEXT_FORMATS.includes(format)) return { net: await layOut(net), diagnostics: all };
      const shown = (await tryRead("text", baseText)).net ?? createNet();
      return { net: await layOut(mergeText(base, shown, net)), diagnostics: all };
    },
  };
}
