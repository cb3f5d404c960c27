// While a level slides, the share α of the flows above its edge is whatever keeps its slope at 0. The derivative of that
// condition is linear in the derivative of α.
import { fault, ModelError } from "@hypetri/core";
import type { ObservedRuns, RunObserver, SlidingLevel } from "@hypetri/hybrid-strategies/observed";
import { type Program, Tangents } from "@hypetri/kernel";
import { rounded } from "../rounded.ts";

/** Their system is dense, and solved for every slope. */
const MOST_LEVELS = 400;

/** Solves for all right-hand sides, which follow the columns in each row. An unknown that nothing depends on is 0. */
function eliminate(rows: Float64Array[]): void {
  const sizes = rows.map((row) => row.subarray(0, rows.length).reduce((most, x) => Math.max(most, Math.abs(x)), 0));
  rows.forEach((row, i) => row.forEach((entry, j) => (row[j] = sizes[i] > 0 ? entry / sizes[i] : 0)));
  for (let k = 0; k < rows.length; k++) {
    const isFree = (i: number): boolean => i >= k || rows[i][i] === 0;
    let best = k;
    for (let i = 0; i < rows.length; i++) if (isFree(i) && Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    if (rows[best][k] === 0) continue;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const pivot = rows[k].map((entry) => entry / rows[k][k]);
    for (const row of rows) {
      const factor = row[k];
      if (factor !== 0) for (let j = k; j < row.length; j++) row[j] -= factor * pivot[j];
    }
    rows[k] = pivot;
  }
  rows.forEach((row, k) => row[k] === 0 && row.fill(0));
}

/** The levels that flows hold on their edges, and what that does to the sensitivities. */
export class HeldLevels {
  levels: readonly SlidingLevel[] = [];
  private readonly runs: ObservedRuns<RunObserver>;
  private readonly program: Program;
  private readonly tangents: Tangents;
  /** One direction each: along a level's share, and along the flow. */
  private probe: Tangents | undefined;
  private drift: Tangents | undefined;

  constructor(runs: ObservedRuns<RunObserver>, tangents: Tangents) {
    this.runs = runs;
    this.program = runs.program;
    this.tangents = tangents;
  }

  /** Forgets the levels, whose shares are constants again. */
  release(): void {
    this.fixShares();
    this.levels = [];
  }

  /** Takes the levels of a settled instant, and removes what would carry them off their edges. */
  hold(levels: readonly SlidingLevel[]): void {
    const { program, runs, tangents } = this;
    if (levels.some(({ chatters }) => chatters)) {
      throw new ModelError(
        fault(`there is no derivative from time ${rounded(program.time)} on, where a threshold chatters`, {
          code: "analysis/no-derivative",
          hint: "Give the switch hysteresis or a smooth law, or ask for Sobol indices.",
        }),
      );
    }
    this.levels = levels;
    if (levels.length === 0) return;
    runs.slopes();
    this.cancel(tangents, "level", (_, direction, share, flows) => {
      for (const place of runs.places) tangents.directions[direction][place] += share * flows[place];
    });
  }

  /** Like `Tangents.slopes`, with the derivatives of the shares, which stay in the directions. */
  slopes(): readonly Float64Array[] {
    const { tangents, levels, runs } = this;
    if (levels.length === 0) return tangents.slopes();
    this.fixShares();
    const slopes = tangents.slopes();
    this.cancel(tangents, "slope", ({ fractions }, direction, share, flows) => {
      for (const index of fractions) tangents.directions[direction][index] = share;
      for (const place of runs.places) slopes[direction][place] += share * flows[place];
    });
    return slopes;
  }

  /** For each held switch, the derivatives of the moment at which its share has its present value. */
  moments(): Map<number, Float64Array> {
    const { program, runs, tangents } = this;
    const drift = (this.drift ??= new Tangents(program, 1));
    const [along] = drift.directions;
    const flows = runs.slopes();
    for (const place of runs.places) along[place] = flows[place];
    along[program.layout.time] = 1;
    drift.slopes();
    this.slopes();
    const moments = new Map<number, Float64Array>();
    this.cancel(drift, "slope", ({ switches, fractions: [share] }, _, speed) => {
      const moment = Float64Array.from(tangents.directions, (direction) => -direction[share] / speed);
      for (const index of switches) moments.set(index, moment);
    });
    return moments;
  }

  private fixShares(): void {
    for (const { fractions } of this.levels)
      for (const direction of this.tangents.directions) for (const index of fractions) direction[index] = 0;
  }

  /**
   * Finds the changes of the shares that cancel the derivatives of the levels or of their slopes. `apply` gets each that
   * is not 0, with the places' slopes for a unit of that share.
   */
  private cancel(
    tangents: Tangents,
    what: "level" | "slope",
    apply: (level: SlidingLevel, direction: number, share: number, flows: Float64Array) => void,
  ): void {
    const { levels, program } = this;
    const leaders = levels.map(({ switches }) => program.switches[switches[0]]);
    const residuals = tangents.formulas();
    const concerned = new Set([...levels.keys()].filter((i) => residuals.some((own) => own[leaders[i][what]] !== 0)));
    const responses: { flows: Float64Array; slopes: number[] }[] = [];
    // The set grows by the levels that feel the shares of those in it.
    for (const level of concerned) {
      if (concerned.size > MOST_LEVELS) throw this.tooMany();
      const probe = (this.probe ??= new Tangents(program, 1));
      for (const index of levels[level].fractions) probe.directions[0][index] = 1;
      const flows = probe.slopes()[0].slice();
      const [formulas] = probe.formulas();
      for (const index of levels[level].fractions) probe.directions[0][index] = 0;
      const slopes = leaders.map(({ slope }) => formulas[slope]);
      slopes.forEach((slope, other) => slope !== 0 && concerned.add(other));
      responses.push({ flows, slopes });
    }
    const order = [...concerned];
    const rows = order.map((i) =>
      Float64Array.of(...responses.map(({ slopes }) => slopes[i]), ...residuals.map((own) => -own[leaders[i][what]])),
    );
    eliminate(rows);
    rows.forEach((row, k) =>
      row.subarray(rows.length).forEach((share, direction) => {
        if (share !== 0) apply(levels[order[k]], direction, share, responses[k].flows);
      }),
    );
  }

  private tooMany(): ModelError {
    const when = `at time ${rounded(this.program.time)}`;
    return new ModelError(
      fault(`derivatives cannot be followed while more than ${MOST_LEVELS} markings slide on thresholds, as ${when}`, {
        code: "analysis/too-large",
        hint: "Let the rates vanish with their pre-places, or ask for Morris screening.",
      }),
    );
  }
}
