import { serveThread, standardPlugins } from "@hypetri/standard/node";
import { lendAsParentDoes } from "./lending.ts";
import { bundledPlugins } from "./plugins.ts";

export async function serve(): Promise<void> {
  await lendAsParentDoes();
  serveThread([...standardPlugins, ...bundledPlugins]);
}
