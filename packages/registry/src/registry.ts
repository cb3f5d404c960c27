import {
  type Contribution,
  didYouMean,
  type ExtensionPoints,
  fault,
  type LazyContribution,
  ModelError,
  type Plugin,
  UsageError,
} from "@hypetri/core";
import { Container } from "inversify";
import { checkPlugin } from "./check-plugin.ts";
import { EXTENSION_POINTS, type ExtensionPoint, POINT_NAMES } from "./extension-points.ts";

/** The errors that say what they have to by themselves. */
const FORESEEN = ["ModelError", "UsageError", "AbortError"];

type LazyPoint = {
  [Point in ExtensionPoint]: ExtensionPoints[Point] extends LazyContribution<unknown> ? Point : never;
}[ExtensionPoint];

type Implementation<Point extends LazyPoint> = Awaited<ReturnType<ExtensionPoints[Point]["load"]>>;

/** The contributions of a list of plugins, by extension point and name. */
export class Registry {
  readonly plugins: readonly Plugin[];
  readonly #container = new Container();
  readonly #owners = new Map<Contribution, Plugin>();

  /** Throws a UsageError that names the plugin when one is malformed, incompatible, or takes a name in use. */
  constructor(plugins: readonly Plugin[]) {
    const given = [...new Set(plugins)];
    for (const plugin of given) checkPlugin(plugin);
    this.plugins = given.filter((one, i) => !one.yields || given.findLastIndex(({ name }) => name === one.name) === i);
    const names = new Set<string>();
    for (const plugin of this.plugins) {
      if (names.has(plugin.name)) {
        throw new UsageError(`there are two plugins named "${plugin.name}"`, "Load only one of them.");
      }
      names.add(plugin.name);
    }
    for (const point of POINT_NAMES) {
      for (const entry of this.#survivors(point)) this.#container.bind(point).toConstantValue(entry);
    }
  }

  /** In the order of registration. A replacement stands where the entry that it replaced stood. */
  all<Point extends ExtensionPoint>(point: Point): readonly ExtensionPoints[Point][] {
    return this.#container.getAll<ExtensionPoints[Point]>(point, { optional: true });
  }

  find<Point extends ExtensionPoint>(point: Point, name: string): ExtensionPoints[Point] | undefined {
    return this.all(point).find((entry) => entry.name === name);
  }

  /** Like `find`, but throws a UsageError that lists what there is. */
  get<Point extends ExtensionPoint>(point: Point, name: string): ExtensionPoints[Point] {
    const entry = this.find(point, name);
    if (entry) return entry;
    const { one, many } = EXTENSION_POINTS[point];
    const known = this.all(point).map((other) => other.name);
    const choices = known.length > 0 ? `The ${many} are ${known.join(", ")}.` : `No ${many} are registered.`;
    throw new UsageError(
      `there is no ${one} "${name}"`,
      `${didYouMean(name, known) ?? "If a plugin provides it, load that plugin."} ${choices}`,
    );
  }

  /** Loads an entry's code. When that fails, the UsageError names the plugin. */
  async load<Point extends LazyPoint>(point: Point, name: string): Promise<Implementation<Point>> {
    const entry = this.get(point, name);
    try {
      const implementation = await entry.load();
      if (!implementation) throw new Error("its load() returned nothing");
      return implementation as Implementation<Point>;
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      const error = new UsageError(`${this.describe(point, name)} could not be loaded: ${reason}`);
      throw Object.assign(error, { cause });
    }
  }

  /** Calls an entry's code. An error that it did not foresee becomes a fault that names the plugin. */
  async blaming<Result>(point: ExtensionPoint, name: string, work: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (cause) {
      if (cause instanceof Error && FORESEEN.includes(cause.name)) throw cause;
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw Object.assign(new ModelError(fault(`${this.describe(point, name)} failed: ${reason}`)), { cause });
    }
  }

  pluginOf(contribution: Contribution): Plugin | undefined {
    return this.#owners.get(contribution);
  }

  /** An entry as messages name it: `method "exact" of plugin "..."`. */
  describe(point: ExtensionPoint, name: string): string {
    return `${EXTENSION_POINTS[point].one} "${name}" of plugin "${this.pluginOf(this.get(point, name))?.name}"`;
  }

  /** The entries of one extension point that no later one replaces. */
  #survivors(point: ExtensionPoint): Iterable<Contribution> {
    const byName = new Map<string, Contribution>();
    for (const plugin of this.plugins) {
      for (const entry of plugin[point] ?? []) {
        const earlier = byName.get(entry.name);
        if (earlier && !entry.replaces && !this.pluginOf(earlier)?.yields) {
          throw new UsageError(
            `plugin "${plugin.name}" adds the ${EXTENSION_POINTS[point].one} "${entry.name}", ` +
              `which plugin "${this.pluginOf(earlier)?.name}" has already`,
            "Rename it, or give it `replaces: true`.",
          );
        }
        byName.set(entry.name, entry);
        this.#owners.set(entry, plugin);
      }
    }
    return byName.values();
  }
}
