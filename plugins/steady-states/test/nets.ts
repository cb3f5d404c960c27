import { Workbench } from "@hypetri/standard";
import plugin from "../src/index.ts";

export const workbench = new Workbench({ plugins: [plugin] });

export async function netOf(text) {
  return (await workbench.read("net.andl", text)).net;
}

export async function modelOf(text, options = {}) {
  return workbench.prepare(await netOf(text), { method: "continuous", seed: 1, warn: () => undefined, ...options });
}

export function continuous(constants, places, transitions) {
  const declared = constants
    .split(";")
    .filter(Boolean)
    .map((one) => `double ${one};`);
  return `cpn [net] { ${constants && `constants: ${declared.join(" ")}`} places: ${places} transitions: ${transitions} }`;
}

/** AB is the smaller root of (a - AB)(3 - AB) = k AB. */
export const BINDING = continuous(
  "a = 2; k = 0.5",
  "A = a; B = 3; AB = 0;",
  `bind : : [A - 1] & [B - 1] & [AB + 1] : MassAction(1); part : : [AB - 1] & [A + 1] & [B + 1] : MassAction(k);`,
);

/** The state is (1, b), and the trace there is b - 2. */
export const BRUSSELATOR = continuous(
  "b = 3",
  "X = 1; Y = 1;",
  `feed : : [X + 1] : 1; turn : : [X - 1] & [Y + 1] : b*X; back : [X >= 0] : [Y - 1] & [X + 1] : X^2*Y; lose : : [X - 1] : X;`,
);

/** With r = 8 the slope is -(x - 1)(x - 2)(x - 4), where x = X / u. Time is in units of 1 / v. */
export const SWITCH = continuous(
  "r = 8; u = 1; v = 1",
  "X = 0;",
  `feed : : [X + 1] : v*u*r; grow : [X] : [X + 1] : v*7*X^2/u; crowd : : [X - 1] : v*X^3/u^2; lose : : [X - 1] : v*14*X;`,
);

/** X slides on 1 while leak < 1, and Y follows it. */
export const THERMOSTAT = continuous(
  "leak = 0.5; k = 3",
  "X = 0; Y = 0;",
  `fill : [X < 1] : [X + 1] : 1; pass : : [X - 1] & [Y + 1] : leak*X; lose : : [Y - 1] : k*Y;`,
);
