import { fault, findInstance, type FlatNet, ModelError } from "@hypetri/core";
import type { DataFile } from "@hypetri/io-formats/data";

/** What the columns of a data file are for. Names are the net's own. */
export interface Layout {
  readonly time: number;
  /** The constants and initial markings that tell the conditions apart. */
  readonly settings: readonly { readonly name: string; readonly column: number; readonly isPlace: boolean }[];
  /** A name that stands more than once has replicates side by side. */
  readonly measured: readonly { readonly name: string; readonly column: number; readonly errors?: number }[];
  readonly ignored: readonly string[];
}

export function refuseData(file: string, message: string, hint?: string): never {
  throw new ModelError(fault(`${file}: ${message}`, { code: "analysis/bad-data", hint }));
}

/** The net's spelling of a name that may be in another letter case. */
export function spelling({ named, placeFamilies, transitionFamilies }: FlatNet, text: string): string {
  const names = [...named, ...placeFamilies, ...transitionFamilies].map(({ name }) => name);
  const alike = new Set(names.filter((name) => name.toLowerCase() === text.toLowerCase()));
  return alike.size === 1 ? [...alike][0] : text;
}

export function layoutOf(file: DataFile, net: FlatNet): Layout {
  const time = file.column("Time");
  const constants = new Set(net.named.filter(({ kind }) => kind === "constant").map(({ name }) => name));
  const isPlace = (name: string): boolean =>
    net.placeFamilies.some((family) => family.name === name || findInstance(family, name) !== undefined);
  const layout = { time, settings: [], measured: [], ignored: [] } as {
    -readonly [Part in keyof Layout]: Layout[Part] extends readonly (infer Entry)[] ? Entry[] : number;
  };
  const errors: { name: string; column: number }[] = [];
  for (const [column, heading] of file.header.entries()) {
    if (column === time || (heading === "" && file.texts(column).every((cell) => cell === ""))) continue;
    if (heading === "") refuseData(file.name, `column ${column + 1} has no name`, "Name it after a place or observer.");
    const whole = net.named.some(({ name }) => name === heading);
    const [, stem = heading, suffix = ""] = (whole ? null : /^(.+)\.(mean|sd|min|max)$/i.exec(heading)) ?? [];
    const [name, statistic] = [spelling(net, stem), suffix.toLowerCase()];
    if (statistic === "min" || statistic === "max") layout.ignored.push(heading);
    else if (statistic === "sd") errors.push({ name, column });
    // `scan` prints the initial markings that it varies before the time.
    else if (constants.has(name) || (column < time && !suffix && isPlace(name))) {
      if (layout.settings.some((other) => other.name === name)) refuseData(file.name, `two columns set "${name}"`);
      layout.settings.push({ name, column, isPlace: !constants.has(name) });
    } else layout.measured.push({ name, column });
  }
  for (const { name, column } of errors) {
    const own = layout.measured.filter((one) => one.name === name);
    if (own.length === 0) {
      refuseData(file.name, `"${file.header[column]}" gives the errors of "${name}", but no column measures that`);
    }
    // One column of errors serves all replicates; otherwise each has its own.
    const ofName = errors.filter((one) => one.name === name);
    if (ofName.length > 1 && ofName.length !== own.length) {
      refuseData(file.name, `it has ${own.length} columns "${name}", and ${ofName.length} with their errors`);
    }
    own.forEach((one, i) => Object.assign(one, { errors: ofName[Math.min(i, ofName.length - 1)].column }));
  }
  if (layout.measured.length === 0) {
    const hint = 'Put a column for each measured place or observer after "Time". Those before it set conditions.';
    refuseData(file.name, "it has no column of measurements", hint);
  }
  return layout;
}
