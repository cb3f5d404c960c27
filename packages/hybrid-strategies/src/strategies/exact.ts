// Haseltine and Rawlings, J. Chem. Phys. 117 (2002): the sum of the propensities is integrated with the ODEs, and a
// transition fires when the integral reaches a unit exponential. The solver restarts at every firing, so this is the
// fastest choice when most firings touch the continuous part anyway.
import type { Simulator, SimulationTask } from "@hypetri/core";
import type { Program } from "@hypetri/kernel";
import { ratesTooLarge } from "@hypetri/ssa";
import type { ClockHost, ClockKind } from "../clocks/clock.ts";
import { compiledClock } from "../clocks/compiled-clock.ts";
import type { Clock } from "../clocks/contract.ts";
import { isOneRegime, propensitiesVary } from "../clocks/coupling.ts";
import { Propensities } from "../clocks/propensities.ts";
import { fusedShortcut } from "../engine/fused-shortcut.ts";
import { createSimulator } from "../engine/simulator.ts";
import { locate } from "../flow/locate.ts";

class HazardClock implements Clock {
  /** When no propensity varies, the next firing's time is known and the solver steps right to it. */
  limit = Infinity;
  hazard = 0;
  private readonly host: ClockHost;
  private readonly propensities: Propensities;
  /** Those that vary, at the time of a firing. */
  private readonly rates: Float64Array;

  constructor(host: ClockHost) {
    this.host = host;
    this.propensities = new Propensities(host.program);
    this.rates = new Float64Array(this.propensities.varying);
  }

  start(): void {
    this.propensities.outdateAll();
  }

  changed(index: number): void {
    this.propensities.outdateReaders(index);
    if (this.propensities.isRead(index)) this.host.flow.interrupted = true;
  }

  /** Waiting times have no memory, so each restart may draw anew. */
  restart(): void {
    const { program, random, flow } = this.host;
    const { tree, stale, transitions, varying } = this.propensities;
    while (stale.size > 0) {
      const member = stale.pop();
      const rate = program.checkedRate(transitions[member]);
      tree.set(member, member < varying ? 0 : rate);
    }
    if (tree.total === Infinity) throw ratesTooLarge(program);
    const threshold = random.exponential();
    flow.integrator.steadyHazard = tree.total;
    this.limit = varying > 0 ? Infinity : program.time + threshold / tree.total;
    this.hazard = -threshold;
  }

  advance(from: number, until: number): number {
    const { host } = this;
    const time = this.propensities.varying > 0 ? this.firingTime(from, until) : this.limit;
    if (time > until) return until;
    const transition = this.draw(time);
    if (transition >= 0) host.fireAt(time, transition);
    host.flow.interrupted = true;
    return time;
  }

  private readonly hazardLeft = (time: number): number => {
    const { integrator } = this.host.flow;
    return -integrator.componentAt(time, integrator.places.length);
  };

  private firingTime(from: number, until: number): number {
    const atEnd = this.hazardLeft(until);
    if (!(atEnd < 0)) return Infinity;
    return locate(this.hazardLeft, from, Math.max(this.hazardLeft(from), 0), until, atEnd, true);
  }

  /** Gives -1 when nothing is enabled, and so the integral got there only by the solver's error. */
  private draw(time: number): number {
    const { program, random, flow } = this.host;
    const { tree, transitions, varying } = this.propensities;
    flow.integrator.load(time);
    let total = tree.total;
    for (let member = 0; member < varying; member++)
      total += this.rates[member] = program.checkedRate(transitions[member]);
    let point = random.uniform() * total;
    let last = -1;
    for (let member = 0; member < varying && point >= 0; member++) {
      const rate = this.rates[member];
      if (rate > 0) last = transitions[member];
      point -= rate;
    }
    return point >= 0 && tree.total > 0 ? transitions[tree.find(point)] : last;
  }
}

export function hazardClock(program: Program): ClockKind {
  return {
    integratesHazard: propensitiesVary(program),
    create: (host) => new HazardClock(host),
    shortcut: fusedShortcut,
  };
}

export function createExact(task: SimulationTask): Simulator {
  return createSimulator(task, (program) => ({
    method: "exact",
    clock: isOneRegime(program) ? compiledClock() : hazardClock(program),
  }));
}
