import {
  counted,
  type AnalysisContext,
  type AnalysisResult,
  type Finding,
  type Net,
  type Place,
  type Transition,
} from "@hypetri/core";
import { roughly } from "./roughly.ts";
import { type Evidence, gatherEvidence, pilotSettings } from "./evidence.ts";
import { makeContinuous } from "./make-continuous.ts";
import { choosePartition } from "./partition.ts";

/** A solver's step costs about as much as this many firings of a purely stochastic method. */
const STEP_COST = 8;

/** By counts rather than by the clock, so that the advice is the same on every machine. */
async function expectedGain(net: Net, advised: Net, { firings }: Evidence, context: AnalysisContext): Promise<number> {
  const { result, counters } = await context.simulate(advised, pilotSettings(context.options));
  const [stepsAfter, firingsAfter] = [counters.steps / result.runs, counters.firings / result.runs];
  const firingsBefore = [...firings.values()].reduce((sum, count) => sum + count, 0);
  // A net that is hybrid already takes a step for each firing.
  const before = firingsBefore * (net.transitions.some(({ kind }) => kind === "continuous") ? 1 + STEP_COST : 1);
  return before / (firingsAfter + STEP_COST * Math.max(stepsAfter, 1));
}

/** The net without a stored method that would make all its nodes one kind again, and so undo the advice. */
function readAsDrawn(net: Net, { methods }: AnalysisContext): Net {
  const { method, methodOptions: _options, ...settings } = net.settings;
  return methods.some(({ name, regime }) => name === method && regime !== "as-drawn") ? { ...net, settings } : net;
}

export async function advise(net: Net, context: AnalysisContext): Promise<AnalysisResult> {
  const threshold = Number(context.options.threshold);
  const flat = await context.unfold(net);
  const evidence = await gatherEvidence(net, flat, context);
  const { places, transitions, reasons } = choosePartition(net, flat, evidence, threshold, context.ratePatterns);
  const advised = readAsDrawn(makeContinuous(net, places, transitions, context.ratePatterns), context);
  const gain = transitions.size > 0 ? await expectedGain(net, advised, evidence, context) : 1;

  const entryOf = (node: Place | Transition): { name: string; kind: string; reason: string } => {
    const marking = evidence.markings.get(node.id) ?? Infinity;
    const doubt =
      node.kind === "continuous" && marking < threshold
        ? `, but it holds only about ${roughly(marking)}: too few, if these are molecules`
        : "";
    return { name: node.name, kind: node.kind, reason: reasons.get(node.id) ?? `it is drawn so${doubt}` };
  };
  const findings = [...advised.places, ...advised.transitions].map((node): Finding => {
    const { name, kind, reason } = entryOf(node);
    const group =
      kind !== "continuous" ? "Keep discrete" : reasons.has(node.id) ? "Make continuous" : "Continuous already";
    return { group, text: `${name}: ${reason}`, nodes: [node.id] };
  });
  const newPlaces = net.places.filter(({ id, kind }) => places.has(id) && kind === "discrete").length;
  const effect =
    gain > 1.5 ? `should make a run about ${roughly(gain)} times as fast` : "would hardly make a run faster";
  const { method } = net.settings;
  const change =
    method === advised.settings.method
      ? ""
      : ` The method "${method}" would ignore this, so the default takes its place.`;
  const summary =
    transitions.size === 0
      ? "Leave the net as it is: no busy stochastic transition changes only places with many tokens."
      : `Making ${counted(transitions.size, "transition")} and ${counted(newPlaces, "place")} continuous ${effect}.${change} Flows add no noise, so compare the results.`;
  const data = {
    places: advised.places.map(entryOf),
    transitions: advised.transitions.map(entryOf),
    expectedGain: gain,
  };
  return { summary, findings, data, ...(transitions.size > 0 && { advised }) };
}
