/** Module hooks that give a plugin the command line's own packages, where it has none of that name. */
import type { ResolveHook } from "node:module";

/** The entry points in `lent/`. `build.js` fills them in. */
declare const LENT: readonly string[];

export const resolve: ResolveHook = (specifier, context, next) => {
  if (!LENT.includes(specifier)) return next(specifier, context);
  const lend = (): { url: string; format: "module"; shortCircuit: true } => ({
    url: new URL(`lent/${specifier}.js`, import.meta.url).href,
    format: "module",
    shortCircuit: true,
  });
  // Newer Nodes run hooks synchronously, and older ones do not.
  try {
    const own = next(specifier, context);
    return own instanceof Promise ? own.catch(lend) : own;
  } catch {
    return lend();
  }
};
