import type { Element, Net, Place } from "@hypetri/core";
import { needsCutting, snapToWhole, StartValues } from "@hypetri/core/meaning";

/** The whole numbers that stand for markings and weights, for tools that know no formulas. */
export class Counts {
  /** The first place or arc whose count is not what its formula says. */
  inexact: Element | undefined;
  private readonly markings: StartValues;
  private readonly weights: StartValues;

  constructor(net: Net) {
    this.markings = new StartValues(net, "all");
    this.weights = new StartValues(net, "constants");
  }

  marking(formula: string, place: Place): string {
    const real = this.markings.of(formula);
    return this.digits(needsCutting(real) ? this.markings.ofFormula({ op: "name", name: place.name }) : real, 0, place);
  }

  weight(formula: string, arc: Element): string {
    return this.digits(this.weights.of(formula), 1, arc);
  }

  private digits(value: number, least: number, owner: Element): string {
    const count = Number.isFinite(value) ? Math.max(Math.round(value), least) : least;
    if (snapToWhole(value) !== count) this.inexact ??= owner;
    return BigInt(count).toString();
  }
}
