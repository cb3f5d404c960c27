import { type AnalysisContribution, type Net, UsageError } from "@hypetri/core";
import type { SimulateOptions, Workbench } from "@hypetri/standard/node";
import { type Command, Option } from "commander";
import { showEvent } from "../output/analysis.ts";
import type { Session } from "../session.ts";

function optionOf({ name, start }: AnalysisContribution): Option {
  return new Option(`--from-${name}`, start?.description).helpGroup("Model:");
}

function offering({ registry }: Workbench): AnalysisContribution[] {
  return registry.all("analyses").filter(({ start }) => start);
}

/** A flag for each analysis that can supply the initial marking. */
export function startOptions(workbench: Workbench): Option[] {
  return offering(workbench).map(optionOf);
}

/** The options' values with the markings that the chosen analysis supplies, if one was chosen. */
export async function valuesAtStart(
  workbench: Workbench,
  session: Session,
  command: Command,
  net: Net,
  options: SimulateOptions,
): Promise<SimulateOptions["set"]> {
  const chosen = offering(workbench).filter((one) => command.getOptionValue(optionOf(one).attributeName()) === true);
  if (chosen.length === 0) return options.set;
  if (chosen.length > 1)
    throw new UsageError(`${chosen.map((one) => optionOf(one).long).join(" and ")} exclude each other`);
  const [{ name, start }] = chosen;
  const result = await workbench.analyse(name, net, {
    ...options,
    conditions: undefined,
    options: start?.options,
    signal: session.signal,
    onEvent: (event) => showEvent(session, event),
  });
  const markings = await workbench.registry.blaming("analyses", name, () => result.start?.());
  if (!markings) throw new UsageError(`this outcome of "${name}" has no marking to start from`);
  return { ...options.set, ...markings };
}
