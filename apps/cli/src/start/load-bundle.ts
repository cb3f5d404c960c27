/** Parsing the bundle would take a third of a short call, so the engine's compiled code is kept in a file beside it. */
import type { entries } from "../entries.ts";

// Importing these would also load all that they only load on demand.
const fs = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { fileURLToPath } = process.getBuiltinModule("node:url");
const { Script } = process.getBuiltinModule("node:vm");

const BUNDLE = new URL("bundle.js", import.meta.url);
/** Machines that share an installation may have different builds of Node, which the engine cannot always tell apart. */
const CACHE = fileURLToPath(new URL(`${process.version}-${process.platform}-${process.arch}.cache`, import.meta.url));

/** What a script lacks to be a module. `build.js` wraps the bundle in a function that takes these. */
type Wrapper = (
  module: { exports: object },
  require: NodeJS.Require,
  importModule: (specifier: string) => Promise<unknown>,
  moduleUrl: string,
) => void;

/** The file starts with the source that it was made from, since the engine would compare only the lengths. */
function keptCodeOf(source: Buffer): Buffer | undefined {
  try {
    const kept = fs.readFileSync(CACHE);
    return source.equals(kept.subarray(0, source.length)) ? kept.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

function keep(source: Buffer, code: () => Buffer): void {
  const temporary = `${CACHE}.${process.pid}`;
  try {
    fs.writeFileSync(temporary, source, { flag: "wx" });
    try {
      fs.appendFileSync(temporary, code(), { flush: true });
      fs.renameSync(temporary, CACHE);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  } catch {
    // An installation that cannot be written to only starts more slowly.
  }
}

/** `keepCode` stores all that has been compiled by then, unless the stored code suited this bundle and this Node. */
export function loadBundle(): { entries: typeof entries; keepCode: () => void } {
  const source = fs.readFileSync(BUNDLE);
  const script = new Script(source.toString("latin1"), {
    filename: fileURLToPath(BUNDLE),
    cachedData: keptCodeOf(source),
  });
  const module = { exports: {} };
  (script.runInThisContext() as Wrapper)(module, createRequire(BUNDLE), (specifier) => import(specifier), BUNDLE.href);
  return {
    entries: (module.exports as { entries: typeof entries }).entries,
    keepCode() {
      if (script.cachedDataRejected !== false) keep(source, () => script.createCachedData());
    },
  };
}
