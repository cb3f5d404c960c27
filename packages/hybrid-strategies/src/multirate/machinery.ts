import { type SimulationTask, TransitionCode } from "@hypetri/core";
import { type Program, Recorder, transitionsWhere } from "@hypetri/kernel";
import { V128 } from "@hypetri/kernel/wasm";
import { RandomStream } from "@hypetri/ssa";
import { Agenda } from "./agenda/agenda.ts";
import { type ClockExports, Clocks } from "./clocks.ts";
import { Couplings, Role } from "./couplings.ts";
import { Field } from "./flow/field.ts";
import { FlowSolver } from "./flow/flow-solver.ts";
import { Fluxes } from "./flow/fluxes.ts";
import { Gauge } from "./flow/gauge.ts";
import { Negatives } from "./flow/negatives.ts";
import { Slopes } from "./flow/slopes.ts";
import { HazardSurvey } from "./hazard-survey.ts";
import { findIslands } from "./islands/find-islands.ts";
import { islandFormsOf } from "./islands/island-forms.ts";
import { countOf, Islands } from "./islands/islands.ts";
import { StepJudge } from "./step-judge.ts";
import { StepState } from "./step-state.ts";
import { type Sweep, Sweeps } from "./sweeps/sweeps.ts";

/** The method's tolerance is this many times `rtol`, since it is spent on moments and not on one curve. */
const RTOLS = 100;
/** Beyond this the error estimates themselves would be unreliable. */
const LOOSEST = 0.01;
/** Such a coloured place is copied by itself, so that the threads divide it as they divide its cells. */
const LARGE_FAMILY = 10_000;

/** The parts of the method, compiled for one net. */
export class Machinery {
  readonly tolerance: number;
  readonly recorder: Recorder;
  readonly random: RandomStream;
  readonly fluxes: Fluxes;
  readonly couplings: Couplings;
  readonly field: Field;
  readonly state: StepState;
  readonly survey: HazardSurvey;
  readonly clocks: Clocks;
  readonly islands: Islands;
  readonly agenda: Agenda;
  readonly slopes: Slopes;
  readonly solver: FlowSolver;
  readonly gauge: Gauge;
  readonly judge: StepJudge;
  readonly negatives: Negatives;
  /** Remember all that a step changes in the memory, and bring it back. */
  readonly keep: Sweep;
  readonly restore: Sweep;
  /** Brings back the latches alone. */
  readonly restoreLatches: Sweep;
  /** Readies `state` for a step from the program's markings. */
  readonly clear: Sweep;

  constructor(program: Program, task: SimulationTask) {
    const { memory, layout, values } = program;
    const tolerance = (this.tolerance = Math.min(RTOLS * task.rtol, LOOSEST));
    const sweeps = new Sweeps(memory);
    this.recorder = new Recorder(program, task.probes, task.times, task.options.outputNoise === true);
    const random = (this.random = new RandomStream(memory));
    const fluxes = (this.fluxes = new Fluxes(program));
    const couplings = (this.couplings = new Couplings(program, fluxes));
    const field = (this.field = new Field(program, sweeps));
    const state = (this.state = new StepState(program, field, fluxes.count));
    const survey = (this.survey = new HazardSurvey(program.transitions.templates.length));

    // A listener hears of the firings in their order, which only the agenda keeps.
    const onIsland = new Uint8Array(program.transitions.count);
    const forms = task.onFiring
      ? []
      : islandFormsOf(program, fluxes, findIslands(program, fluxes, couplings), onIsland);
    const islands = forms.reduce((sum, form) => sum + countOf(form), 0);
    const others = transitionsWhere(program, ({ kind }) => kind === TransitionCode.stochastic).filter(
      (t) => !onIsland[t],
    );
    const clocks = (this.clocks = new Clocks(memory, sweeps, islands + others.length));
    const { countsFirings } = this.recorder;
    this.islands = new Islands({ program, module: sweeps.module, state, clocks, countsFirings }, sweeps, forms);
    const own = {
      transitions: others,
      left: clocks.left.subarray(islands),
      wind: (member: number) => wind(islands + member),
    };
    this.agenda = new Agenda({ program, task, random, fluxes, couplings, state, survey, clocks: own, tolerance });

    const jumping = couplings.roles.slice(0, layout.slopes).map((role) => role & Role.JUMPS);
    this.slopes = new Slopes(program, sweeps, field, fluxes, state, {
      places: jumping,
      groups: couplings.forcedGroups,
    });
    this.solver = new FlowSolver(program, field, this.slopes, state, this.agenda.sliding.balance);
    this.gauge = new Gauge(program, sweeps, field, state);
    this.judge = new StepJudge(field, this.gauge, survey, couplings.roles, tolerance, task);
    this.negatives = new Negatives(program, task, field, this.gauge);

    const latches = values.subarray(layout.noise + 1);
    const changing = [latches, clocks.left, clocks.draws, ...(countsFirings ? [program.firings] : [])];
    const pairs = changing.map((live) => [live, memory.uint8(live.byteLength)]);
    const markings = values.subarray(0, layout.slopes);
    const starts = [
      0,
      ...program.net.placeFamilies.flatMap(({ first, count }) => (count >= LARGE_FAMILY ? 8 * first : [])),
    ];
    this.keep = sweeps.add([
      ...pairs.map(([live, copy]) => Sweeps.copying(copy, live)),
      Sweeps.copying(state.saved, markings, starts),
    ]);
    this.restore = sweeps.add([
      ...pairs.map(([live, copy]) => Sweeps.copying(live, copy)),
      Sweeps.copying(markings, state.saved, starts),
    ]);
    this.restoreLatches = sweeps.add([Sweeps.copying(latches, pairs[0][1])]);
    const jumps = field.chunks.some(({ from, to }) => jumping.subarray(from, to).includes(Role.JUMPS));
    this.clear = sweeps.add([
      field.job("begin", (lanes) => {
        lanes.set(state.start, lanes.get(values));
        for (const array of [state.expected, ...(jumps ? [state.early, state.late] : [])]) lanes.set(array, V128.of(0));
      }),
      ...[state.early, state.late].map((forcing) => Sweeps.copying(forcing.subarray(layout.slopes))),
    ]);
    const { wind } = sweeps.compile<ClockExports>(task.spareThreads);
  }
}
