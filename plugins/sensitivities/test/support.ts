import { Workbench } from "@hypetri/standard";
import sensitivities from "../src/plugin.ts";

export const workbench = new Workbench({ plugins: [sensitivities] });

export async function netOf(text) {
  return (await workbench.read("net.andl", text)).net;
}

/** The analysis's result, with the messages of its warnings. */
export async function analysed(text, options, experiment = {}) {
  const warnings = [];
  const onEvent = (event) => event.type === "warning" && warnings.push(event.diagnostic.message);
  const result = await workbench.analyse("sensitivities", await netOf(text), {
    seed: 1,
    ...experiment,
    options,
    onEvent,
  });
  return Object.assign(result, { warnings });
}
