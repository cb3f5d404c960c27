import type { ConservedSum, Counters, OdeStepper, OdeSystem, SparseJacobian, Tolerances } from "@hypetri/core";

/** Integrates only the equations that no conserved sum determines, and presents all of them. */
export class ReducedStepper implements OdeStepper {
  readonly state: Float64Array;
  /** The equations that are integrated. */
  private readonly kept: Int32Array;
  /** For each equation, its position in `kept`, or `~s` when sum s determines it. */
  private readonly position: Int32Array;
  /** Each sum's other members, by their positions in `kept`. */
  private readonly sums: readonly { dependent: number; members: Int32Array; weights: Float64Array; total: number }[];
  private readonly inner: OdeStepper;
  private readonly tolerances: Tolerances;
  private readonly keptTolerances: Tolerances;
  private readonly passed: Float64Array;
  private readonly reduced: Float64Array;

  constructor(
    system: OdeSystem,
    tolerances: Tolerances,
    sums: readonly ConservedSum[],
    create: (system: OdeSystem, tolerances: Tolerances) => OdeStepper,
  ) {
    const position = (this.position = new Int32Array(system.size));
    sums.forEach(({ dependent }, sum) => (position[dependent] = ~sum));
    const kept = (this.kept = position.map((_, equation) => equation).filter((equation) => position[equation] >= 0));
    kept.forEach((equation, index) => (position[equation] = index));
    this.sums = sums.map(({ dependent, others }) => ({
      dependent,
      members: Int32Array.from(others.keys(), (equation) => position[equation]),
      weights: Float64Array.from(others.values()),
      total: 0,
    }));
    this.tolerances = tolerances;
    this.keptTolerances = {
      rtol: tolerances.rtol,
      atol: new Float64Array(kept.length),
      negligible: tolerances.negligible && new Float64Array(kept.length),
    };
    this.passed = new Float64Array(kept.length);
    this.reduced = new Float64Array(kept.length);
    this.state = new Float64Array(system.size);
    const [state, slope] = [new Float64Array(system.size), new Float64Array(system.size)];
    const derivative: OdeSystem["derivative"] = (time, reduced, reducedSlope) => {
      system.derivative(time, this.expand(reduced, state), slope);
      for (let i = 0; i < kept.length; i++) reducedSlope[i] = slope[kept[i]];
    };
    const { jacobian } = system;
    this.inner = create(
      {
        size: kept.length,
        autonomous: system.autonomous,
        derivative,
        jacobian: jacobian && (() => this.reduceJacobian(jacobian())),
      },
      this.keptTolerances,
    );
  }

  get time(): number {
    return this.inner.time;
  }

  get counters(): Counters {
    return this.inner.counters;
  }

  start(time: number, state: Float64Array): void {
    this.passed.fill(NaN);
    this.passOnTolerances();
    this.inner.start(time, this.reduce(state));
  }

  restart(time: number, state: Float64Array): void {
    this.inner.restart(time, this.reduce(state));
  }

  step(limit: number): void {
    this.passOnTolerances();
    this.inner.step(limit);
    this.expand(this.inner.state, this.state);
  }

  interpolate(time: number, state: Float64Array): void {
    this.inner.interpolate(time, this.reduced);
    this.expand(this.reduced, state);
  }

  interpolateOne(time: number, component: number): number {
    const position = this.position[component];
    if (position >= 0) return this.inner.interpolateOne(time, position);
    const { total, members, weights } = this.sums[~position];
    return members.reduce((rest, member, i) => rest - weights[i] * this.inner.interpolateOne(time, member), total);
  }

  limitingComponent(): number {
    return this.kept[this.inner.limitingComponent?.() ?? -1] ?? -1;
  }

  /** Only changes are passed on, since the solver may have raised its own. */
  private passOnTolerances(): void {
    const { kept, tolerances } = this;
    const { atol, negligible } = this.keptTolerances;
    for (let i = 0; i < kept.length; i++) {
      if (this.passed[i] !== tolerances.atol[kept[i]]) atol[i] = this.passed[i] = tolerances.atol[kept[i]];
      if (negligible && tolerances.negligible) negligible[i] = tolerances.negligible[kept[i]];
    }
  }

  /** Also takes the sums anew, since a firing may have changed them. */
  private reduce(state: Float64Array): Float64Array {
    const { kept, reduced } = this;
    this.state.set(state);
    for (let i = 0; i < kept.length; i++) reduced[i] = state[kept[i]];
    for (const sum of this.sums)
      sum.total = sum.members.reduce(
        (total, member, i) => total + sum.weights[i] * reduced[member],
        state[sum.dependent],
      );
    return reduced;
  }

  private expand(reduced: Float64Array, state: Float64Array): Float64Array {
    for (let i = 0; i < reduced.length; i++) state[this.kept[i]] = reduced[i];
    for (const { dependent, members, weights, total } of this.sums) {
      let others = 0;
      for (let i = 0; i < members.length; i++) others += weights[i] * reduced[members[i]];
      state[dependent] = total - others;
    }
    return state;
  }

  /** By the chain rule, a dependent's column is spread over the members of its sum. */
  private reduceJacobian(full: SparseJacobian): SparseJacobian {
    const [rowStart, column] = [[0], [] as number[]];
    const shares: { from: number; to: number; weight: number }[] = [];
    for (const equation of this.kept) {
      const byColumn = new Map<number, { from: number; weight: number }[]>();
      const add = (to: number, from: number, weight: number): unknown =>
        byColumn.set(to, [...(byColumn.get(to) ?? []), { from, weight }]);
      for (let entry = full.rowStart[equation]; entry < full.rowStart[equation + 1]; entry++) {
        const position = this.position[full.column[entry]];
        if (position >= 0) add(position, entry, 1);
        else this.sums[~position].members.forEach((member, i) => add(member, entry, -this.sums[~position].weights[i]));
      }
      for (const [position, parts] of [...byColumn].sort(([a], [b]) => a - b)) {
        for (const part of parts) shares.push({ ...part, to: column.length });
        column.push(position);
      }
      rowStart.push(column.length);
    }
    const [state, fullEntries] = [new Float64Array(this.state.length), new Float64Array(full.column.length)];
    return {
      rowStart: Int32Array.from(rowStart),
      column: Int32Array.from(column),
      get approximate() {
        return full.approximate;
      },
      evaluate: (time, reduced, entries) => {
        full.evaluate(time, this.expand(reduced, state), fullEntries);
        entries.fill(0);
        for (const { from, to, weight } of shares) entries[to] += weight * fullEntries[from];
      },
    };
  }
}
