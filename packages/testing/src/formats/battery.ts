import { isModelError, type Net, withOrigins } from "@hypetri/core";
import { lastResult, type Workbench } from "@hypetri/standard";
import fc from "fast-check";
import { type Check, ensure, ensureNear } from "../check.ts";
import { netOf, type Sketch } from "../nets.ts";

const CHAIN: Sketch = {
  constants: "double k = 0.25;",
  real: "A = 8; B = 0; C = 0;",
  continuous: "convert : : [A - 1] & [B + 1] : k * A; pair : : [B - 2] & [C + 1] : MassAction(0.1);",
};

const TANK: Sketch = {
  discrete: "On = 1; Off = 0;",
  real: "Water = 0;",
  continuous: "fill : [On >= 1] : [Water + 1] : 0.5; drain : [Off >= 1] : [Water - 1] : 0.25;",
  deterministic: "shut : [Water >= 2] : [On - 1] & [Off + 1] : 0.5;",
};

/** Text that would be markup, a command or a quotation in some format. */
const HOSTILE = '<script>"&\\input{x}';

/** What `formatBattery` tries a format on. */
export interface FormatBatteryOptions {
  /** Files in the format. A format that cannot write needs at least one. */
  readonly samples?: readonly string[];
  /** How many damaged files its reader is given; 60 by default. */
  readonly mutations?: number;
}

async function curvesOf(workbench: Workbench, net: Net, columns: readonly string[]): Promise<Float64Array> {
  return (
    await lastResult(workbench.simulate(net, { end: 9, points: 6, rtol: 1e-9, columns, threads: 1, seed: 1 }))
  ).cells("mean");
}

/** What a registered format has to do: be recognised, keep a net's behaviour or say what it lost, and survive damage. */
export function formatBattery(
  workbench: Workbench,
  format: string,
  { samples = [], mutations = 60 }: FormatBatteryOptions = {},
): Check[] {
  const { writes, recognises } = workbench.registry.get("formats", format);
  // With its origin, a net would be given back as the text that it was read from.
  const write = (net: Net): ReturnType<Workbench["write"]> => workbench.write(withOrigins(net, {}), { format });
  const textOf = (content: string | Uint8Array): string =>
    typeof content === "string" ? content : new TextDecoder().decode(content);
  const files = async (): Promise<string[]> => [
    ...samples,
    ...(writes ? [textOf((await write(await netOf(workbench, CHAIN))).content)] : []),
  ];

  const keepsBehaviour = async (sketch: Sketch): Promise<void> => {
    const net = await netOf(workbench, sketch);
    const { content, losses } = await write(net);
    const again = (await workbench.read("written", content)).net;
    const columns = net.places.map(({ name }) => name);
    const [before, after] = [
      await curvesOf(workbench, net, columns),
      await curvesOf(workbench, again, columns).catch(() => undefined),
    ];
    if (losses.length > 0)
      return ensure(
        losses.every(({ message }) => message.length > 0),
        "a loss has no message",
      );
    ensure(after !== undefined, "the net cannot be simulated after writing and reading, and no loss was listed");
    before.forEach((value, cell) =>
      ensureNear(`with no loss listed, ${columns[cell % columns.length]}`, after[cell], value, 1e-6),
    );
  };

  const writing: Check[] = [
    {
      name: "writing leaves the net as it was, and gives the same file twice",
      async run() {
        const net = await netOf(workbench, TANK);
        const before = JSON.stringify(net);
        const [first, second] = [await write(net), await write(net)];
        ensure(JSON.stringify(net) === before, "the writer changed the net");
        ensure(
          first.content.length > 0 && textOf(first.content) === textOf(second.content),
          "the two files are empty or differ",
        );
      },
    },
  ];
  const reading: Check[] = [
    {
      name: "its files are recognised by their content, with any line ends and a byte-order mark",
      async run() {
        const all = await files();
        ensure(all.length > 0, "a format that cannot write needs samples");
        for (const text of all) {
          const plain = await workbench.read("no-extension", text);
          const saved = await workbench.read(
            "WRONG.TXT",
            new TextEncoder().encode(`\uFEFF${text.replace(/\r?\n/g, "\r\n")}`),
          );
          ensure(plain.net.places.length > 0, "the file has no places");
          ensure(
            JSON.stringify(saved.net.places) === JSON.stringify(plain.net.places),
            "the line ends changed the places",
          );
          ensure(
            recognises?.(text) === true && !recognises("Dear colleague,\nhere is the model.\n"),
            "it recognises the wrong texts",
          );
        }
      },
    },
    {
      name: "a damaged file gives a net or a diagnostic",
      async run() {
        const damage = fc.tuple(
          fc.constantFrom(...(await files())),
          fc.nat(),
          fc.nat(40),
          fc.constantFrom("", "<", '"', "{", "-1e999", "\0", "\n"),
        );
        const property = fc.asyncProperty(damage, async ([text, spot, length, insert]) => {
          const at = spot % text.length;
          await workbench
            .read("damaged", text.slice(0, at) + insert + text.slice(length === 0 ? text.length : at + length))
            .catch((error: unknown) => {
              ensure(isModelError(error), `the reader threw ${String(error)}`);
            });
        });
        await fc.assert(property, { seed: 1, numRuns: mutations });
      },
    },
  ];
  const both: Check[] = [
    { name: "a continuous net behaves as before, or the losses are listed", run: () => keepsBehaviour(CHAIN) },
    { name: "a hybrid net behaves as before, or the losses are listed", run: () => keepsBehaviour(TANK) },
    {
      name: "a file that is opened and saved with one value changed reads back with that value",
      async run() {
        for (const text of await files()) {
          const { net } = await workbench.read("opened", text);
          if (net.colours) continue;
          const places = net.places.with(0, { ...net.places[0], marking: "73" });
          const { content } = await workbench.write({ ...net, places }, { format });
          const again = (await workbench.read("saved", content)).net;
          const marking = again.places.find(({ name }) => name === places[0].name)?.marking;
          ensure(marking === "73", `the marking 73 came back as ${marking}`);
        }
      },
    },
    {
      name: "a comment stays text",
      async run() {
        const net = await netOf(workbench, CHAIN);
        const { content } = await write({
          ...net,
          places: net.places.map((place) => ({ ...place, comment: HOSTILE })),
        });
        const { places } = (await workbench.read("written", content)).net;
        ensure(places.length === net.places.length, "the comment changed the net");
        ensure(
          places.every(({ comment = HOSTILE }) => comment === HOSTILE),
          "the comment came back changed",
        );
      },
    },
  ];
  return [...(writes ? writing : []), ...(recognises ? reading : []), ...(writes && recognises ? both : [])];
}
