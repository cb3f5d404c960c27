import {
  originsOf,
  type Net,
  type ReadContext,
  type ReadResult,
  type SourceFile,
  type WriteContext,
} from "@hypetri/core";
import type { TextResult } from "../carry/save.ts";
import type { restateComposed } from "./comp/restate.ts";
import { readSbml } from "./read/read.ts";
import { writeSbml } from "./save/save.ts";

const COMMENTS = /<!--[^]*?(?:-->|$)/g;
const ROOT = /<(?:[\w.-]+:)?sbml\s[^>]*/;
const LEVEL = /\slevel\s*=\s*["']\s*(\d+)/;
const SUBMODELS = /<(?:[\w.-]+:)?listOfSubmodels[\s>]/;

/** Told from the text alone, so that a file of the core is parsed once and loads no further code. */
function dialectOf(text: string): "level 1" | "comp" | "core" {
  const markup = text.replace(COMMENTS, "");
  const root = ROOT.exec(markup)?.[0] ?? "";
  const level = (LEVEL.exec(root) ?? /\/sbml\/level(\d)/.exec(root))?.[1];
  return level === "1" ? "level 1" : level === "3" && SUBMODELS.test(markup) ? "comp" : "core";
}

async function restaterOf(dialect: "level 1" | "comp"): Promise<typeof restateComposed> {
  if (dialect === "comp") return (await import("./comp/restate.ts")).restateComposed;
  return (await import("./level1/restate.ts")).restateLevel1;
}

/** Reads SBML of any level, with its submodels. */
export async function readAnySbml(file: SourceFile, { neighbours }: ReadContext): Promise<ReadResult> {
  const dialect = dialectOf(file.text);
  if (dialect === "core") return readSbml(file);
  const { readRestated } = await import("./restated/read.ts");
  if (dialect === "level 1") return readRestated((await import("./level1/restate.ts")).restateLevel1(file));
  const comp = await import("./comp/restate.ts");
  const linked = await comp.gatherFiles(file, neighbours);
  return { ...readRestated(comp.restateComposed(file, linked)), ...(Object.keys(linked).length > 0 && { linked }) };
}

/** Writes SBML, into the file that the net came from whatever that is. */
export async function writeAnySbml(net: Net, context: WriteContext): Promise<TextResult> {
  const origin = originsOf(net).sbml;
  const dialect = origin ? dialectOf(origin.text) : "core";
  if (!origin || dialect === "core") return writeSbml(net, context);
  const restate = await restaterOf(dialect);
  return (await import("./restated/save.ts")).saveRestated(restate, origin, net, context);
}

/**
 * The text of any SBML file in the core of level 2 or 3, which `readSbml` and `sbmlSymbols` take. `linked` are the texts
 * of the files that it takes submodels from, as a net's origin has them.
 */
export async function coreSbml(file: SourceFile, linked: Readonly<Record<string, string>> = {}): Promise<string> {
  const dialect = dialectOf(file.text);
  return dialect === "core" ? file.text : (await restaterOf(dialect))(file, linked).printout.text;
}
