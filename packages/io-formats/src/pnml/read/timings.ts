import type { Constant, Diagnostic, Transition } from "@hypetri/core";
import { warning } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { refuse } from "../../xml/refuse.ts";
import type { Inscriptions } from "./inscriptions.ts";
import type { Node } from "./structure.ts";

export type Timing = Pick<Transition, "kind" | "timing">;

/** How one tool says when its transitions fire, whatever the type of net. */
export interface Timings {
  /** The labels that it reads. */
  readonly labels: string;
  of(transition: Node): Timing | undefined;
  /** Asked last. */
  readonly diagnostics: readonly Diagnostic[];
  readonly constants?: readonly Constant[];
}

/** A number that is not below 0, as a formula. `what` names it. */
export function positiveIn(text: string, what: string, where: XmlElement): string {
  const value = text.trim() === "" ? NaN : Number(text);
  if (value >= 0 && Number.isFinite(value)) return String(value);
  return refuse(`the ${what} "${text.slice(0, 40)}" is not supported`, "Write a finite number, as in 0.5.", where);
}

export function withTimings(untimed: Inscriptions, timings: Timings): Inscriptions {
  let anyTimed = false;
  let without: Node | undefined;
  return {
    labels: `${untimed.labels} ${timings.labels}`,
    place: (place) => untimed.place(place),
    weight: (link) => untimed.weight(link),
    transition(transition) {
      const timing = timings.of(transition);
      if (timing) anyTimed = true;
      else without ??= transition;
      return { ...untimed.transition(transition), ...timing };
    },
    rest() {
      const { parts, diagnostics = [] } = untimed.rest();
      const message = "a transition without a delay among those that have one gets the rate MassAction(1)";
      const defaulted = anyTimed && without ? [warning(message, { span: without.element.tag })] : [];
      return {
        parts: { ...parts, ...(anyTimed && { netClass: "stochastic" }), constants: timings.constants ?? [] },
        diagnostics: [...diagnostics, ...timings.diagnostics, ...defaulted],
      };
    },
  };
}
