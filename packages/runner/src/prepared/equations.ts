import {
  type ConservedSum,
  type EquationDerivatives,
  type Equations,
  type PreparedModel,
  type Probes,
  refuseExtensions,
  type SparseJacobian,
  UsageError,
  type Valuation,
  type ValuationDerivative,
} from "@hypetri/core";
import { compile, conservedEquations, FlowEquations, type Program, Recorder, Tangents } from "@hypetri/kernel";

/** A prepared model's equations. They have a program of their own, so using them disturbs no run. */
export class ModelEquations implements Equations {
  readonly size: number;
  readonly places: Int32Array;
  readonly autonomous: boolean;
  readonly jacobian: (() => SparseJacobian) | undefined;
  readonly #model: PreparedModel;
  readonly #probes: Probes;
  readonly #program: Program;
  readonly #flow: FlowEquations;
  readonly #recorder: Recorder;
  readonly #rowTime = new Float64Array(1);
  /** By their number of directions. A program's memory is never given back, so they are shared. */
  readonly #tangents = new Map<number, { readonly tangents: Tangents; holds?: readonly ValuationDerivative[] }>();

  constructor(model: PreparedModel) {
    const { net, semantics, probes } = model.task;
    refuseExtensions(net, "an analysis of the net's ordinary differential equations", "Use runs of the net instead.");
    // Code that is made for negative parameters relies on no sign, and so serves all values.
    const valuation = { ...net.valuation, parameters: net.valuation.parameters.map(() => -1) };
    this.#model = model;
    this.#probes = probes;
    this.#program = compile({ ...net, valuation }, { semantics, probes, literal: true });
    this.#flow = new FlowEquations(this.#program);
    this.#recorder = new Recorder(this.#program, probes, this.#rowTime, true);
    const { size, places, autonomous, jacobian } = this.#flow;
    [this.size, this.places, this.autonomous] = [size, places, autonomous];
    this.jacobian =
      jacobian &&
      (() => {
        const { rowStart, column, evaluate } = jacobian();
        const evaluateAt: SparseJacobian["evaluate"] = (time, state, entries) => {
          this.#load(time, state);
          evaluate(entries);
        };
        return { rowStart, column, evaluate: evaluateAt };
      });
  }

  initialState(): Float64Array {
    const { marking } = this.#valuation();
    return Float64Array.from(this.places, (place) => marking[place]);
  }

  readonly derivative = (time: number, state: Float64Array, slope: Float64Array): void => {
    this.#load(time, state);
    this.#flow.evaluate();
    this.#gather(this.#flow.slopes, slope, 0);
  };

  conservedSums(): readonly ConservedSum[] {
    this.#valuation();
    return conservedEquations(this.#program, this.#flow);
  }

  rates(time: number, state: Float64Array, rates: Float64Array): void {
    const { rate, transitions } = this.#program;
    this.#load(time, state);
    for (let transition = 0; transition < transitions.count; transition++) rates[transition] = rate(transition);
  }

  columns(time: number, state: Float64Array, row: Float64Array): void {
    this.#load(time, state);
    this.#rowTime[0] = time;
    this.#recorder.start(row);
    this.#recorder.record();
  }

  by(names: readonly string[]): EquationDerivatives {
    const { size, places } = this;
    const { layout } = this.#program;
    let [valuation, derivatives] = [this.#valuation(), this.#model.valuationDerivatives(names)];
    const shared = this.#tangents.get(names.length) ?? { tangents: new Tangents(this.#program, names.length) };
    this.#tangents.set(names.length, shared);
    const { tangents } = shared;
    const { directions } = tangents;
    const follow = (): void => {
      if (valuation !== this.#valuation())
        [valuation, derivatives] = [this.#valuation(), this.#model.valuationDerivatives(names)];
      if (shared.holds === derivatives) return;
      shared.holds = derivatives;
      derivatives.forEach(({ marking, parameters }, name) => {
        directions[name].set(marking);
        directions[name].set(parameters, layout.parameters);
      });
    };
    const load = (time: number, state: Float64Array, sensitivities: Float64Array): void => {
      follow();
      this.#load(time, state);
      for (let name = 0; name < directions.length; name++) {
        const [direction, first] = [directions[name], name * size];
        for (let i = 0; i < size; i++) direction[places[i]] = sensitivities[first + i];
      }
    };
    return {
      initialState: () => {
        follow();
        const state = new Float64Array(names.length * size);
        derivatives.forEach(({ marking }, name) => this.#gather(marking, state, name * size));
        return state;
      },
      slopes: (time, state, sensitivities, result) => {
        load(time, state, sensitivities);
        const slopes = tangents.slopes();
        for (let name = 0; name < slopes.length; name++) this.#gather(slopes[name], result, name * size);
      },
      rates: (time, state, sensitivities, result) => {
        load(time, state, sensitivities);
        tangents.rates().forEach((rates, name) => result.set(rates, name * rates.length));
      },
      columns: (time, state, sensitivities, result) => {
        load(time, state, sensitivities);
        tangents.columns(this.#probes, result);
      },
    };
  }

  /** The model's values, which the program then has too. */
  #valuation(): Valuation {
    const { net, probes } = this.#model.task;
    const program = this.#program;
    if (program.valuation === net.valuation) return net.valuation;
    if (probes !== this.#probes) {
      throw new UsageError(
        "these equations are those of a net of another shape",
        "Ask the model for its equations again.",
      );
    }
    program.setValuation(net.valuation);
    program.reset();
    return net.valuation;
  }

  #load(time: number, state: Float64Array): void {
    const { places } = this;
    const { values } = this.#program;
    this.#valuation();
    this.#program.time = time;
    for (let i = 0; i < places.length; i++) values[places[i]] = state[i];
  }

  /** Picks the equations' entries from those of all places. */
  #gather(byPlace: Float64Array, target: Float64Array, first: number): void {
    const { places } = this;
    for (let i = 0; i < places.length; i++) target[first + i] = byPlace[places[i]];
  }
}
