import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

const LENDS = "hypetri.lends";

/** From here on, a plugin can import `@hypetri` packages and RxJS without having them installed. */
export async function lendPackages(): Promise<void> {
  setEnvironmentData(LENDS, true);
  const hooks = new URL("./lender.js", import.meta.url).href;
  const modules = process.getBuiltinModule("node:module");
  const { registerHooks } = modules as { registerHooks?: (hooks: object) => void };
  if (registerHooks) registerHooks((await import(hooks)) as object);
  else modules.register(hooks);
}

/** Hooks hold for one thread only. */
export async function lendAsParentDoes(): Promise<void> {
  if (getEnvironmentData(LENDS)) await lendPackages();
}
