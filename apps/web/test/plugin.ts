import { type Analyse, type CreateSimulator, definePlugin, type DrawFigure } from "@hypetri/core";

const level: CreateSimulator = ({ times, options }) => ({
  method: typeof document === "undefined" ? "level (in a worker)" : "level (on the page)",
  random: false,
  counters: () => ({ firings: 0, steps: 0 }),
  setValuation() {},
  start(_seed, _index, table) {
    table.fill(Number(options.height));
    return { advance: () => true, time: times[times.length - 1], rows: times.length, stoppedAt: undefined };
  },
});

const firstValue: DrawFigure = ({ result, width, height }) => ({
  svg: `<svg xmlns="http://www.w3.org/2000/svg"><text y="20">${result.data.mean[0]}</text></svg>`,
  width,
  height,
});

/** Says that the first constant should be `value`. It may wait for a stop after an interim result, or never pause. */
const guess: Analyse = async (net, { options: { value, work, note }, interim, pause, warn }) => {
  const draw = (_name, { width, height }) => ({
    svg: `<svg xmlns="http://www.w3.org/2000/svg"><text y="20">Guess ${value}</text></svg>`,
    ...{ width, height },
  });
  if (work === "waits") interim({ summary: "So far", draw });
  if (work === "hangs") warn({ severity: "warning", message: "this never ends", hint: "Use --work ends." });
  while (work !== "ends") if (work === "waits") await pause();
  return {
    ...{ summary: `It is ${value}.`, findings: [], data: value, draw },
    advised: { ...net, constants: net.constants.with(0, { ...net.constants[0], value: String(value) }) },
    start: async () => ({ A: Number(value) }),
    outputs: note ? [{ path: String(note), content: `${value}\n` }] : [],
  };
};

/** What a third party might add to its own build of the app. */
export default definePlugin({
  name: "sample",
  strategies: [
    {
      name: "level",
      description: "Holds every column at one value",
      regime: "as-drawn",
      exact: false,
      options: { type: "object", properties: { height: { type: "number", description: "That value", default: 1 } } },
      load: async () => level,
    },
  ],
  analyses: [
    {
      ...{ name: "guess", title: "A guess", description: "Guess a constant", simulates: true, advises: true },
      figures: ["number"],
      options: {
        type: "object",
        properties: {
          value: { type: "number", description: "The guess", default: 1 },
          work: { type: "string", description: "How it ends", enum: ["ends", "waits", "hangs"], default: "ends" },
          note: { type: "string", description: "A file for the guess", path: true },
        },
      },
      load: async () => guess,
    },
  ],
  viewers: [
    { name: "first", title: "First value", description: "One number", shows: "result", load: async () => firstValue },
  ],
});
