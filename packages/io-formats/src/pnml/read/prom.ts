import { warning, type Diagnostic } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { refuse } from "../../xml/refuse.ts";
import { toolData } from "./labels.ts";
import { promDelay } from "./random-delays.ts";
import type { Node } from "./structure.ts";
import { positiveIn, type Timing, type Timings } from "./timings.ts";

/** The tool that ProM's stochastic nets name, and PM4Py's after them. */
export const STOCHASTIC_TOOL = "StochasticPetriNet";

export function propertyOf(element: XmlElement, key: string): XmlElement | undefined {
  return toolData(element, STOCHASTIC_TOOL)?.children.find((property) => property.attribute("key") === key);
}

/** The weights and delays of ProM's stochastic nets. */
export class Prom implements Timings {
  readonly labels = "";
  private readonly policy: XmlElement | undefined;
  private readonly priorities = new Map<number, XmlElement>();
  private readonly delayedWeights = new Map<number, XmlElement>();
  private exponential: XmlElement | undefined;
  /** Whether a delay has a law other than the exponential. */
  private random = false;

  /** `containers` are the net and its pages. */
  constructor(containers: readonly XmlElement[]) {
    this.policy = containers.map((container) => propertyOf(container, "executionPolicy")).find(Boolean);
  }

  get diagnostics(): Diagnostic[] {
    const { policy, exponential, priorities, delayedWeights } = this;
    const name = policy?.text.trim() ?? "";
    // An exponential delay has no memory, so every race gives it the same law.
    const matters = this.random || delayedWeights.size > 0 || (exponential && /preselection/i.test(name));
    const notes: [XmlElement | undefined, string, string?][] = [
      [
        [...priorities.values()][1],
        "the priorities of immediate transitions are not kept: enabled ones are drawn by weight alone",
        "Where one has to go first, inhibit the others while it is enabled.",
      ],
      [
        [...delayedWeights.values()][1],
        "the weights of delayed transitions are ignored: those due at once are drawn evenly",
      ],
      [
        exponential,
        "the parameter of an exponential delay is taken for its mean, as in ProM",
        "PM4Py writes the rate there. If the file is from PM4Py, invert the rates.",
      ],
      [
        matters && !/enabling/i.test(name) ? policy : undefined,
        `the policy "${name}" is ignored: transitions race, and a delay starts afresh when it is enabled again`,
      ],
    ];
    return notes.flatMap(([where, message, hint]) => (where ? warning(message, { hint, span: where.tag }) : []));
  }

  of({ element }: Node): Timing | undefined {
    const data = toolData(element, STOCHASTIC_TOOL);
    if (!data) return undefined;
    const text = (key: string): string | undefined => propertyOf(element, key)?.text.trim() || undefined;
    const weight = positiveIn(text("weight") ?? "1", "weight", data);
    const type = text("distributionType")?.toUpperCase() ?? "IMMEDIATE";
    if (type === "IMMEDIATE") {
      this.priorities.set(Number(text("priority") ?? 1), data);
      return { kind: "immediate", timing: [{ value: weight }] };
    }
    const parameters = text("distributionParameters")?.replace(/;$/, "") ?? "";
    if (type !== "DETERMINISTIC" && type !== "EXPONENTIAL") {
      this.random = true;
      if (type === "HISTOGRAM") this.delayedWeights.set(Number(weight), data);
      return { kind: "deterministic", timing: [{ value: promDelay(type, parameters, data) }] };
    }
    const delay = positiveIn(parameters, "delay", data);
    if (type === "DETERMINISTIC") {
      this.delayedWeights.set(Number(weight), data);
      return { kind: "deterministic", timing: [{ value: delay }] };
    }
    if (delay === "0") refuse("an exponential delay cannot have the mean 0", "Make the transition immediate.", data);
    if (delay !== "1") this.exponential ??= data;
    return { kind: "stochastic", timing: [{ value: `1/${delay}` }] };
  }
}
