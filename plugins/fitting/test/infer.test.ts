import { describe, expect, it } from "vitest";
import { CANVAS, HEIGHTS, inferred, LINE, range, regression, table, TIMES } from "./helpers.ts";

const CLICKS =
  "hpn [clicks] { constants: double rate = 1; places: discrete: N = 0; transitions: stochastic: click : : [N + 1] : rate; }";
const COUNTS = "Time,N\n1,2\n2.5,5\n4,9";
const RATE = [range("rate", 0, 20)];
const FEW = { samples: 200 };

/** The mean within four of its standard errors for that sample, and the deviation within a fifth. */
function expectLaw(marginal, mean, sd) {
  expect(marginal.ess).toBeGreaterThan(150);
  expect(Math.abs(marginal.mean - mean) / sd).toBeLessThan(4 / Math.sqrt(marginal.ess));
  expect(Math.abs(marginal.sd / sd - 1)).toBeLessThan(0.2);
}

/** The mean and deviation of a density on a grid. */
function lawOn(grid, density) {
  const moment = (power) => grid.reduce((sum, x) => sum + x ** power * density(x), 0);
  return [moment(1) / moment(0), Math.sqrt(moment(2) / moment(0) - (moment(1) / moment(0)) ** 2)];
}
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const upTo = (count) => [...Array(count).keys()];

describe("infer on a continuous net", () => {
  const { slope, spread, squares } = regression(TIMES, HEIGHTS);
  const known = table(
    "Time,X,X.sd",
    TIMES.map((time, i) => [time, HEIGHTS[i], 0.5]),
  );

  it("gives Student's law where the error is unknown, and draws it", async () => {
    const text = table(
      "Time,X",
      TIMES.map((time, i) => [time, HEIGHTS[i]]),
    );
    const { data, draw, warnings } = await inferred(LINE, text, [range("X", 0, 20), range("v", 0, 10)], {
      samples: 500,
      starts: 2,
    });
    expect([data.sampler, data.converged, warnings]).toEqual(["mcmc", true, []]);
    expectLaw(data.parameters.v, slope, Math.sqrt(squares / 4 / spread));
    const titles = { marginals: "Marginal", pairs: "Pairs", predictive: "predictive band" };
    for (const [name, title] of Object.entries(titles)) expect((await draw(name, CANVAS)).svg).toContain(title);
  });

  it("weighs two separate optima alike", async () => {
    const { data } = await inferred(
      LINE.replace("v*w", "v*v"),
      known,
      [range("v", -3, 3)],
      { ...FEW, starts: 6 },
      { set: { X: 3 } },
    );
    expectLaw(data.parameters.v, 0, Math.sqrt(2));
  });

  it("keeps a log-flat prior where the data say nothing, and warns", async () => {
    const { data, warnings } = await inferred(LINE.replace("v*w", "v"), known, [range("w", 1, 10, true)], {
      ...FEW,
      starts: 2,
    });
    expectLaw(data.parameters.w, 9 / Math.LN10, Math.sqrt(99 / 2 / Math.LN10 - (9 / Math.LN10) ** 2));
    expect(warnings).toEqual([expect.stringContaining("w reaches a bound")]);
  });
});

describe("infer on a stochastic net", () => {
  it("gives a Poisson process its gamma law", async () => {
    const { data } = await inferred(CLICKS, COUNTS, RATE, FEW);
    expect(data.sampler).toBe("particles");
    expectLaw(data.parameters.rate, 10 / 4, Math.sqrt(10) / 4);
  });

  it("takes repeated times for further runs", async () => {
    const { data } = await inferred(CLICKS, `${COUNTS}\n1,0\n4,3`, RATE, FEW);
    expectLaw(data.parameters.rate, 13 / 8, Math.sqrt(13) / 8);
  });

  it("keeps the clock running from row to row", async () => {
    const { data } = await inferred(CLICKS.replace(": rate;", ": rate*time;"), COUNTS, RATE, FEW);
    expect(data.sampler).toBe("particles");
    expectLaw(data.parameters.rate, 10 / 8, Math.sqrt(10) / 8);
  });

  it("filters counts with errors", async () => {
    const { data } = await inferred(CLICKS, "Time,N,N.sd\n1,3.5,2\n2,5.2,2", RATE, FEW);
    const term = (rate, n, m) =>
      (rate ** (n + m) / factorial(n) / factorial(m)) * Math.exp(-2 * rate - ((n - 3.5) ** 2 + (n + m - 5.2) ** 2) / 8);
    const density = (rate) =>
      upTo(18).reduce((sum, n) => upTo(18).reduce((inner, m) => inner + term(rate, n, m), sum), 0);
    expectLaw(
      data.parameters.rate,
      ...lawOn(
        upTo(100).map((i) => (i + 0.5) / 5),
        density,
      ),
    );
  });

  it("infers a whole initial marking", async () => {
    const net = "spn [d] { places: N = 1; transitions: die : : [N - 1] : MassAction(1); }";
    const { data } = await inferred(net, "Time,N\n1,4", [range("N", 4, 40)], FEW);
    const density = (n) => (factorial(n) / factorial(n - 4)) * (1 - Math.exp(-1)) ** n;
    expectLaw(
      data.parameters.N,
      ...lawOn(
        upTo(37).map((i) => i + 4),
        density,
      ),
    );
  });

  it("turns to ABC for a net with a timer, and says so", async () => {
    const net = CLICKS.replace("rate; }", "rate; scheduled: gift : : [N + 2] : 3,0,3; }");
    const { data } = await inferred(net, COUNTS, RATE, FEW);
    expect(data.approximation).toMatch(/^ABC, since the net has deterministic or scheduled/);
    expectLaw(data.parameters.rate, 8 / 4, Math.sqrt(8) / 4);
    await expect(inferred(net, COUNTS, RATE, { sampler: "particles" })).rejects.toThrow("cannot apply");
  });

  it("refuses a count that is not whole", async () => {
    await expect(inferred(CLICKS, "Time,N\n1,2.5", RATE)).rejects.toThrow(/data1.csv, row 2.*no count/);
  });
});
