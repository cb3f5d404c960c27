// The random delays of ProM and TAPAAL, as formulas. Neither tool lets a delay go below 0: ProM draws again, and TAPAAL
// takes 0.
import type { XmlElement } from "../../xml/element.ts";
import { refuse } from "../../xml/refuse.ts";

/** A longer list of samples makes a formula that nobody can handle. */
const MOST_SAMPLES = 5000;

const UNIT = "uniform(0, 1)";

export function finiteIn(text: string, what: string, where: XmlElement): string {
  const value = text.trim() === "" ? NaN : Number(text);
  if (Number.isFinite(value)) return String(value);
  return refuse(`the ${what} "${text.slice(0, 40)}" is not supported`, "Write a finite number, as in 0.5.", where);
}

/** Each of the values is as likely as any other. */
function oneOf(values: readonly number[]): string {
  if (values.every((value) => value === values[0])) return String(values[0]);
  const half = values.length >> 1;
  return `if(bernoulli(${half}/${values.length}), ${oneOf(values.slice(0, half))}, ${oneOf(values.slice(half))})`;
}

/** With the number of parameters that each takes; a histogram has its samples instead. */
const PROM: Readonly<Partial<Record<string, readonly [count: number, (a: string, b: string) => string]>>> = {
  UNIFORM: [2, (low, high) => `uniform(${Math.max(Number(low), 0)}, ${high})`],
  NORMAL: [2, (mean, sd) => `normal(${mean}, ${sd}, 0, 1/0)`],
  LOGNORMAL: [2, (mu, sigma) => `lognormal(${mu}, ${sigma})`],
  GAMMA: [2, (shape, scale) => `gamma(${shape}, ${scale})`],
  BETA: [2, (alpha, beta) => `1/(1 + gamma(${beta}, 1)/gamma(${alpha}, 1))`],
};

export function promDelay(type: string, parameters: string, where: XmlElement): string {
  const law = Object.hasOwn(PROM, type) ? PROM[type] : undefined;
  if (!law && type !== "HISTOGRAM") {
    const hint = `Use IMMEDIATE, DETERMINISTIC, EXPONENTIAL, ${Object.keys(PROM).join(", ")} or HISTOGRAM ones.`;
    refuse(`delays with the distribution "${type}" are not supported`, hint, where);
  }
  const values = parameters.split(";").map((text) => finiteIn(text, "parameter", where));
  if (law && values.length !== law[0])
    refuse(`the distribution "${type}" takes ${law[0]} parameters, not ${values.length}`, undefined, where);
  if (law) return law[1](values[0], values[1]);
  const samples = values.map(Number).filter((value) => value >= 0);
  if (samples.length === 0 || samples.length > MOST_SAMPLES) {
    const message = `a histogram needs from 1 to ${MOST_SAMPLES} samples that are not below 0, and has ${samples.length}`;
    refuse(message, "Fit a law such as GAMMA to them.", where);
  }
  return oneOf(samples.sort((one, other) => one - other));
}

/** `of` gives an attribute's value, as a number or the name of a constant. */
const TAPAAL: Readonly<Partial<Record<string, (of: (attribute: string) => string) => string>>> = {
  uniform: (of) => `uniform(${of("a")}, ${of("b")})`,
  normal: (of) => `max(0, normal(${of("mean")}, ${of("stddev")}))`,
  "log normal": (of) => `lognormal(${of("logMean")}, ${of("logStddev")})`,
  gamma: (of) => `gamma(${of("shape")}, ${of("scale")})`,
  erlang: (of) => `gamma(${of("shape")}, ${of("scale")})`,
  "discrete uniform": (of) => `floor(uniform(${of("a")}, ${of("b")} + 1))`,
  // The failures before the first success.
  geometric: (of) => `floor(log(${UNIT})/log(1 - ${of("p")}))`,
  // From a to b, with its peak at c.
  triangular(of) {
    const [a, b, c] = ["a", "b", "c"].map(of);
    const [rising, falling] = [`${a} + (${c} - ${a})*sqrt(${UNIT})`, `${b} - (${b} - ${c})*sqrt(${UNIT})`];
    return `if(bernoulli((${c} - ${a})/(${b} - ${a})), ${rising}, ${falling})`;
  },
};

export function tapaalDelay(distribution: string, of: (attribute: string) => string, where: XmlElement): string {
  const law = Object.hasOwn(TAPAAL, distribution) ? TAPAAL[distribution] : undefined;
  if (law) return law(of);
  const hint = `Use one of these: constant, exponential, ${Object.keys(TAPAAL).join(", ")}.`;
  return refuse(`delays with the distribution "${distribution}" are not supported`, hint, where);
}
