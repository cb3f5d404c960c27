import { describe, expect, it } from "vitest";
import { createStepper } from "../src/index.ts";
import { hires, robertson } from "./problems.ts";
import { ALL, failureOf, LINEAR_SOLVERS, NON_STIFF, runTo, STIFF } from "./variants.ts";

function started(f, initial, options, time = 0) {
  const stepper = createStepper(f, initial.length, options);
  stepper.start(time, Float64Array.from(initial));
  return stepper;
}

const oscillator = (_t, y, dy) => dy.set([y[1], -y[0]]);

describe.each(ALL)("%s", (_name, options) => {
  it("steps a system without equations", () => {
    const stepper = started(() => {}, [], options);
    stepper.step(3);
    stepper.interpolate(1, new Float64Array(0));
    expect(stepper.time).toBe(3);
  });

  it("follows a straight line to rounding", () => {
    const stepper = started((_t, _y, dy) => dy.set([0.1, -3]), [0.5, 0], options);
    for (let from = 0; from < 100; from = stepper.time) {
      stepper.step(100);
      for (const t of [from, (from + 2 * stepper.time) / 3, stepper.time]) {
        expect(Math.abs(stepper.interpolateOne(t, 0) - 0.5 - 0.1 * t)).toBeLessThan(1e-12);
        expect(Math.abs(stepper.interpolateOne(t, 1) + 3 * t)).toBeLessThan(3e-11);
      }
    }
    expect(stepper.counters.steps).toBeLessThan(30);
  });

  it("has a continuous dense output", () => {
    const stepper = started(oscillator, [0, 1], { ...options, rtol: 1e-4 });
    const dense = new Float64Array(2);
    while (stepper.time < 20) {
      const [from, before] = [stepper.time, stepper.state.slice()];
      stepper.step(20);
      stepper.interpolate(from, dense);
      before.forEach((value, i) => expect(dense[i]).toBeCloseTo(value, 13));
      expect(stepper.interpolateOne(stepper.time * (1 - Number.EPSILON), 0)).toBeCloseTo(stepper.state[0], 13);
    }
  });

  it("lands on limits a few ulps apart, and never looks beyond one", () => {
    let limit = 0;
    const f = (t, y, dy) => {
      if (t > limit) throw new Error(`${t} lies beyond ${limit}`);
      oscillator(t, y, dy);
    };
    const stepper = started(f, [0, 1], { ...options, rtol: 1e-8 });
    for (let whole = 0; whole <= 10; whole++) {
      for (const gap of [0, 1, 2, 5, 1e3, 1e7, 1e9, 1e12]) {
        limit = whole * (1 + gap * Number.EPSILON) + gap * Number.MIN_VALUE;
        runTo(stepper, limit);
        expect(stepper.time).toBe(limit);
        if (whole % 3 === 2 && gap === 1) stepper.restart(limit, stepper.state);
      }
    }
    expect(stepper.state[0]).toBeCloseTo(Math.sin(limit), 5);
    expect(stepper.counters.steps).toBeLessThan(1500);
  });

  it.each([0, 1e4])("meets tiny tolerances on a fast chain that leaves 0 at time %d", (start) => {
    const f = (_t, y, dy) => dy.set([-1e4 * y[0], 1e4 * (y[0] - y[1]), 1e4 * (y[1] - y[2])]);
    const stepper = started(f, [1e6, 0, 0], { ...options, rtol: 1e-10, atol: 1e-18 }, start);
    runTo(stepper, start + 2e-4);
    const x = 1e4 * (stepper.time - start);
    expect(stepper.state[2] / (5e5 * x * x * Math.exp(-x))).toBeCloseTo(1, 7);
  });

  it("crosses a jump of f that lifts a component from 0", () => {
    const stepper = started((t, _y, dy) => (dy[0] = t < 50 ? 0 : 2), [0], { ...options, rtol: 1e-10, atol: 1e-18 });
    runTo(stepper, 100);
    expect(stepper.state[0]).toBeCloseTo(100, 6);
  });

  it("keeps to the first and the longest step", () => {
    const stepper = started((_t, y, dy) => (dy[0] = -1e-3 * y[0]), [1], {
      ...options,
      initialStep: 1e-3,
      maxStep: 0.25,
    });
    stepper.step(10);
    expect(stepper.time).toBe(1e-3);
    for (let from = stepper.time; from < 10; from = stepper.time) {
      stepper.step(10);
      expect(stepper.time - from).toBeLessThan(0.25 + 1e-14);
    }
  });

  it("stops at a blow-up, and names the component", () => {
    const stepper = started((_t, y, dy) => dy.set([-y[0], y[1] * y[1]]), [1, 1], options);
    const failure = failureOf(() => runTo(stepper, 2));
    expect(failure).toMatchObject({ name: "OdeFailure", component: 1, time: stepper.time });
    expect(failure.time).toBeCloseTo(1, 3);
    expect(stepper.state[1]).toBeGreaterThan(1e9);
    expect(stepper.counters.steps).toBeLessThan(10_000);
  });

  it("stops where the derivative ceases to be a number", () => {
    const stepper = started((t, y, dy) => dy.set([y[1], Math.sqrt(2 - t), 1]), [0, 0, 0], options);
    const failure = failureOf(() => runTo(stepper, 3));
    expect(failure).toMatchObject({ reason: "not-finite", component: 1 });
    expect(failure.time).toBeCloseTo(2, 10);
    expect(stepper.state[2]).toBeCloseTo(2, 10);
  });

  it("stops when growth overflows", () => {
    const stepper = started((_t, y, dy) => (dy[0] = y[0]), [1e290], options);
    expect(failureOf(() => runTo(stepper, 100)).name).toBe("OdeFailure");
    expect(stepper.state[0] / Math.exp(stepper.time) / 1e290).toBeCloseTo(1, 2);
  });

  it("leaves a point where the Jacobian is infinite", () => {
    const evaluate = (_t, y, entries) => (entries[0] = -0.5 / Math.sqrt(y[0]));
    const jacobian = { rowStart: Int32Array.of(0, 1), column: Int32Array.of(0), evaluate };
    const stepper = started((_t, y, dy) => (dy[0] = 1 - Math.sqrt(y[0])), [0], { ...options, jacobian, rtol: 1e-8 });
    runTo(stepper, 2 * Math.LN2 - 1);
    expect(stepper.state[0]).toBeCloseTo(0.25, 6);
  });

  it.each(LINEAR_SOLVERS)("repeats a run bit for bit after another one, with %s", (linearSolver) => {
    const stepper = started(hires.f, hires.initial, { ...options, linearSolver });
    const trace = () => {
      stepper.start(0, Float64Array.from(hires.initial));
      runTo(stepper, 10);
      stepper.restart(
        10,
        stepper.state.map((value) => 2 * value),
      );
      runTo(stepper, 20);
      return [...stepper.state, stepper.interpolateOne(19.999, 3)];
    };
    const first = trace();
    stepper.start(5, new Float64Array(8).fill(NaN));
    failureOf(() => stepper.step(6));
    stepper.start(0, new Float64Array(8).fill(0.3));
    runTo(stepper, 3);
    expect(trace()).toEqual(first);
  });
});

it.each(NON_STIFF)("%s gives up on Robertson as too stiff", (_name, options) => {
  const stepper = started(robertson.f, robertson.initial, options);
  expect(failureOf(() => runTo(stepper, 1e11)).reason).toBe("too-stiff");
});

it.each(STIFF)("%s resolves the fast transient after each of many jumps", (_name, options) => {
  const stepper = started((_t, [a, b], dy) => dy.set([1e7 * (b - a), 1e7 * (a - b)]), [0, 0], {
    ...options,
    rtol: 1e-5,
  });
  for (let jump = 1; jump <= 50; jump++) {
    const time = stepper.time;
    stepper.restart(time, Float64Array.of(stepper.state[0] + 1, stepper.state[1]));
    while (stepper.time < time + 1e-7) stepper.step(time + 1);
    expect(stepper.interpolateOne(time + 1e-7, 1)).toBeCloseTo(jump / 2 - Math.exp(-2) / 2, 2);
    runTo(stepper, time + 1);
    expect(stepper.state[1]).toBeCloseTo(jump / 2, 3);
  }
  expect(stepper.counters.steps).toBeLessThan(50 * 100);
});

it.each(STIFF)("%s resolves a transient that is shorter than the resolution of time", (_name, options) => {
  // Of A, which decays by first and by second order at once, the share ln 2 takes the first way.
  const f = (_t, [a], dy) => dy.set([-1e14 * (a + a * a), 1e14 * a]);
  const stepper = started(f, [1, 0], options, 1e4);
  stepper.step(2e4);
  expect(stepper.time).toBeGreaterThan(1e4);
  expect(stepper.interpolateOne(1e4, 0)).toBe(1);
  runTo(stepper, 2e4);
  expect(stepper.state[1]).toBeCloseTo(Math.LN2, 4);
});

describe("auto", () => {
  it("notices by its work a stiffness that the stages do not show", () => {
    // A saturated enzyme: explicit steps jump to and fro across the steep part, and see a gentle slope on either side.
    const f = (_t, [y], dy) => dy.set([1e-3 - (0.01 * y) / (1e-9 + Math.abs(y))]);
    const stepper = started(f, [2e-10], { rtol: 1e-5 });
    runTo(stepper, 1);
    expect(stepper.state[0]).toBeCloseTo(1e-9 / 9, 12);
    expect(stepper.counters.steps).toBeLessThan(6000);
  });

  it("needs no Jacobian on a system that is not stiff", () => {
    const stepper = started(oscillator, [0, 1], {});
    runTo(stepper, 500);
    expect(stepper.counters.jacobians).toBe(0);
  });

  it("returns to the explicit method when the stiffness fades", () => {
    const f = (t, y, dy) => (dy[0] = -1e6 * Math.exp(-t) * (y[0] - Math.cos(t)) - Math.sin(t));
    const stepper = started(f, [1], {});
    runTo(stepper, 50);
    const { jacobians, steps } = stepper.counters;
    runTo(stepper, 100);
    expect(steps).toBeLessThan(2000);
    expect(jacobians).toBeGreaterThan(0);
    expect(stepper.counters.jacobians).toBe(jacobians);
    expect(stepper.state[0]).toBeCloseTo(Math.cos(100), 4);
  });

  it("restarts a stiff system in far fewer steps than BDF", () => {
    const stepsOf = (solver) => {
      const stepper = started(robertson.f, robertson.initial, { solver });
      for (let time = 1; time <= 500; time++) {
        runTo(stepper, time);
        stepper.restart(time, stepper.state);
      }
      return stepper.counters.steps;
    };
    expect(stepsOf("auto")).toBeLessThan(stepsOf("bdf") / 3);
  });

  it("falls back when the implicit methods cannot converge", () => {
    const evaluate = (_t, _y, entries) => entries.set([0, 1e200, 1e200, 0]);
    const jacobian = { rowStart: Int32Array.of(0, 2, 4), column: Int32Array.of(0, 1, 0, 1), evaluate };
    const f = (_t, y, dy) => dy.set([-100 * (y[0] - y[1]), -0.1 * y[1]]);
    const options = { jacobian, linearSolver: "diagonal" };
    expect(failureOf(() => runTo(started(f, [0, 1], { ...options, solver: "bdf" }, 1), 11)).name).toBe("OdeFailure");
    const stepper = started(f, [0, 1], options, 1);
    runTo(stepper, 11);
    expect(stepper.state[0]).toBeCloseTo(Math.exp(-1) / 0.999, 5);
  });
});
