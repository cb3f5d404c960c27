import {
  type FlatNet,
  type Semantics,
  TransitionCode,
  transitionName,
  UsageError,
  type Valuation,
} from "@hypetri/core";
import { compile, Latch, type Program } from "@hypetri/kernel";
import { Draws, InstantRules, RandomStream, startStream } from "@hypetri/ssa";
import { NOTHING_DRAWN, Waiting } from "./waiting.ts";

const { stochastic, continuous, immediate } = TransitionCode;

/** So many timers and events may pass without a firing before a step gives up. */
const MOST_IDLE_MOVES = 100_000;
/** In place of a transition: the move was a random step. */
const STEP = -1;

/** The seed of a game's random steps, and the semantics of its rates. */
export interface TokenGameOptions {
  readonly seed?: number;
  readonly semantics?: Semantics;
  /** For a net with random constants or initial markings: its numbers for one game, as `Unfolding.draw` gives them. */
  readonly draw?: (uniform: () => number) => Valuation;
}

/**
 * Plays a net one firing at a time, by the simulators' rules. A continuous transition fires like a stochastic one,
 * moving its arcs' weights at once.
 */
export class TokenGame {
  /** Each place's marking. The array stays the same, and must not be changed. */
  readonly marking: Float64Array;
  /** The net that is played. */
  readonly net: FlatNet;
  private readonly draw: TokenGameOptions["draw"];
  private readonly bursts: Draws | undefined;
  private readonly program: Program;
  private readonly random: RandomStream;
  private readonly rules: InstantRules;
  private readonly waiting: Waiting;
  private seed: number;
  private firings: { transition: number; time: number }[] = [];
  /** What the player did for each firing. */
  private moves: number[] = [];

  constructor(net: FlatNet, { seed = 1, semantics = "adaptive", draw }: TokenGameOptions = {}) {
    const kind = net.transitions.kind.map((code) => (code === continuous ? stochastic : code));
    const signs = draw && { eitherSign: Int32Array.from(net.valuation.parameters.keys()) };
    const played = { ...net, ...signs, transitions: { ...net.transitions, kind } };
    const program = (this.program = compile(played, { semantics }));
    this.net = net;
    this.draw = draw;
    this.seed = seed;
    this.marking = program.values.subarray(0, net.places.count);
    this.random = new RandomStream(program.memory);
    this.bursts = Draws.of(program, this.random)?.attendToBursts();
    this.waiting = new Waiting(program, this.random);
    this.rules = new InstantRules(program, this.random, {
      fire: (transition) => this.apply(transition),
      assign: (place, marking) => {
        this.marking[place] = marking;
        this.rules.changed(place);
      },
      eventFired: () => this.readThresholds(),
    });
    this.reset();
  }

  get time(): number {
    return this.program.time;
  }

  /** The firings so far. */
  get history(): readonly { readonly transition: number; readonly time: number }[] {
    return this.firings;
  }

  /** The transitions that may fire now. While an immediate one is enabled, no other kind may. */
  enabled(): number[] {
    const { program } = this;
    const { kind } = program.net.transitions;
    const all: number[] = [];
    for (let transition = 0; transition < kind.length; transition++)
      if (program.isEnabled(transition)) all.push(transition);
    const urgent = all.filter((transition) => kind[transition] === immediate && program.rate(transition) > 0);
    return urgent.length > 0 ? urgent : all;
  }

  /** Fires an enabled transition at once, whatever its rate or timer says. */
  fire(transition: number): void {
    if (!this.enabled().includes(transition))
      throw new UsageError(`transition "${transitionName(this.program.net, transition)}" cannot fire now`);
    this.program.checkedRate(transition);
    this.play(transition);
  }

  /** Lets time pass up to the next firing, drawn by the net's own rules. Gives undefined when none will come. */
  step(): number | undefined {
    const before = this.moves.length;
    this.play(STEP);
    if (this.firings.length > before) return this.firings[before].transition;
    this.replay(before);
    return undefined;
  }

  /** Takes back the last firing, with its time and timers. Returns false at the start. */
  back(): boolean {
    if (this.moves.length === 0) return false;
    this.replay(this.moves.length - 1);
    return true;
  }

  /** Starts again: with another seed for another course, or else for the same one. */
  reset(seed: number = this.seed): void {
    this.seed = seed;
    if (this.draw) this.program.setValuation(this.draw(startStream(seed, 0)));
    this.program.reset();
    this.random.reset(this.seed, 0);
    this.rules.start();
    this.readThresholds();
    this.firings = [];
    this.moves = [];
  }

  /** The same moves give the same game, so no earlier state has to be kept. */
  private replay(count: number): void {
    const moves = this.moves.slice(0, count);
    this.reset();
    for (const move of moves) this.play(move);
  }

  private play(move: number): void {
    this.moves.push(move);
    if (move !== STEP) return this.apply(move);
    this.waiting.beginStep();
    for (let idle = 0; this.firings.length < this.moves.length && idle < MOST_IDLE_MOVES; idle++) {
      if (!this.rules.fireNext() && !this.wait()) return;
    }
  }

  /** Goes to the next stochastic firing, timer or threshold. Returns false when there is none. */
  private wait(): boolean {
    const drawn = this.waiting.next(this.rules.nextTime);
    if (drawn === undefined) return false;
    this.rules.arrive();
    if (drawn === NOTHING_DRAWN) this.readThresholds();
    else this.apply(drawn);
    return true;
  }

  private apply(transition: number): void {
    const { program } = this;
    const { start, bindings } = program.transitions;
    program.fire(transition);
    this.bursts?.burst(transition);
    for (const { slot } of program.shapeOf(transition).effects) this.rules.changed(bindings[start[transition] + slot]);
    this.readThresholds();
    this.firings.push({ transition, time: program.time });
  }

  /** Comparisons with the time are the only switches here. */
  private readThresholds(): void {
    const { program } = this;
    for (const { kind, latch, level } of program.switches) {
      const height = program.formula(level);
      const edge = (program.values[latch + Latch.EDGE] = kind === "staircase" ? Math.round(height) : 0);
      program.values[latch + Latch.SIDE] = Math.sign(height - edge);
      this.rules.changed(latch + Latch.SIDE);
      this.rules.changed(latch + Latch.EDGE);
    }
  }
}
