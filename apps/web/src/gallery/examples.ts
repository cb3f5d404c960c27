import type { DataSet, Net } from "@hypetri/core";
import { ask } from "../workers/ask.ts";
import type { Opened } from "../workers/model-service.ts";
import { GROUPS, type Group, type Preset, withPreset } from "./presets.ts";

export interface Example {
  readonly fileName: string;
  readonly opened: Opened;
  readonly title: string;
  readonly summary: string;
  readonly preset: Preset;
}

const FOLDER = "../../../../examples/";
const FILES = import.meta.glob<string>("../../../../examples/{*,epidemic/*,fitting/*}.{andl,candl,csv}", {
  query: "?raw",
  import: "default",
  eager: true,
});

function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

function titleOf({ name }: Net): string {
  return name.replace(/[-_]/g, " ").replace(/^./, (first) => first.toUpperCase());
}

/** The description, up to the commands that it suggests. */
function summaryOf({ info }: Net): string {
  return info?.description?.split(/\n\s*hypetri /)[0] ?? "";
}

/** A data set begins with its header, and the examples' files with a line that says how they were made up. */
function dataSetOf(path: string): DataSet {
  return { name: nameOf(path), text: FILES[FOLDER + path].replace(/^Made-up.*\n/, "") };
}

async function read(preset: Preset): Promise<Example> {
  const [path, fileName] = [FOLDER + preset.file, nameOf(preset.file)];
  const beside = Object.keys(FILES).filter((other) => other === path.replace(fileName, nameOf(other)));
  const files = new Map(
    beside.filter((other) => other.endsWith(".csv")).map((csv) => [nameOf(csv), new Blob([FILES[csv]])]),
  );
  const opened = await ask("open", [fileName, FILES[path], { files }]);
  const dressed = withPreset(preset, opened.net, preset.data?.map(dataSetOf));
  const net = preset.spots ? await ask("layOut", [dressed, false]) : dressed;
  const { title = titleOf(net), summary = summaryOf(net) } = preset;
  return { fileName, opened: { ...opened, net }, title, summary, preset };
}

const loaded = new Map<Group, Promise<Example[]>>();

async function readGroup(group: Group): Promise<Example[]> {
  const earlier = GROUPS[GROUPS.indexOf(group) - 1] as Group | undefined;
  // One after another and from the top, so that the first cards wait for no others, and one worker does.
  if (earlier) await loadExamples(earlier);
  const examples: Example[] = [];
  for (const preset of group.presets) examples.push(await read(preset));
  return examples;
}

/** A group of the repository's examples, read and laid out once. */
export function loadExamples(group: Group): Promise<Example[]> {
  if (!loaded.has(group)) loaded.set(group, readGroup(group));
  return loaded.get(group) as Promise<Example[]>;
}
