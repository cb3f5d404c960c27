import { applyOverrides, type Binding, bindingsOf, checkNet, unfoldToNet } from "@hypetri/colour-unfolder";
import type {
  AnalysisResult,
  Diagnostic,
  FlatNet,
  FormatContribution,
  InputFile,
  Net,
  Options,
  Plugin,
  PreparedModel,
  ScanAxis,
  StudyContribution,
  WriteResult,
} from "@hypetri/core";
import { MAX_FILE_BYTES, warning } from "@hypetri/core";
import type { DataSource, Linked } from "@hypetri/io-formats/data";
import { checkOptions, Registry } from "@hypetri/registry";
import * as runner from "@hypetri/runner";
import type { TokenGame, TokenGameOptions } from "@hypetri/runner/token-game";
import type { Observable } from "rxjs";
import { warnOfUnknown } from "./known-options.ts";
import { type FolderOptions, neighboursOf } from "./neighbours.ts";
import { fitSetup, formatToWrite, lostOrigins, type Model, readModel, type ReadOptions } from "./model.ts";
import { standardPlugins } from "./plugins.ts";
import type { StudyOptions } from "./study/contract.ts";
import { studyKindOf } from "./study/kind.ts";

/** How many of each part a net has. */
export interface Counts {
  readonly places: number;
  readonly transitions: number;
  readonly arcs: number;
}

/** Which format a net is written in, and how. */
export interface WriteOptions {
  /** A format's name or extension. Without it, the ending of `fileName` decides. */
  readonly format?: string;
  readonly fileName?: string;
  /** The format's own options. */
  readonly options?: Options;
  /** For a format without colours, which has to unfold. */
  readonly limits?: runner.Limits;
  /** The folder that is written into. With it, the result may have `files`, which have to be written there as well. */
  readonly folder?: FolderOptions["folder"];
}

type Cancellable = runner.Overrides & { readonly signal?: AbortSignal };

/** All that Hypetri does with nets, on the standard plugins and any others. A front end needs one of these. */
export class Workbench {
  readonly registry: Registry;

  constructor({ plugins = [] }: { readonly plugins?: readonly Plugin[] } = {}) {
    this.registry = new Registry([...standardPlugins, ...plugins]);
  }

  /** Reads a model in any registered format, recognised by content. Rejects with a ModelError when it gives no net. */
  read(name: string, content: Uint8Array | string, options: ReadOptions = {}): Promise<Model> {
    return readModel(this.registry, name, content, options);
  }

  /** The format that `write` would use. Throws a UsageError when there is none. */
  formatToWrite(options: WriteOptions): FormatContribution {
    return formatToWrite(this.registry, options);
  }

  /** A net as a file's content, with a warning for each thing that the format loses. */
  async write(whole: Net, options: WriteOptions): Promise<WriteResult> {
    warnOfUnknown("write", options);
    const format = this.formatToWrite(options);
    const { net, losses: lostSetup } = fitSetup(whole, format);
    const { write } = await this.registry.load("formats", format.name);
    // Writers tell their variants apart by the file's extension.
    const variant = options.format === format.name ? undefined : options.format;
    const context = {
      options: await checkOptions(format, options.options),
      fileName: variant ? `${net.name}.${variant}` : options.fileName,
      ratePatterns: this.registry.all("ratePatterns"),
      neighbours: options.folder && neighboursOf(options.fileName ?? "", { folder: options.folder }),
      unfold: (coloured: Net) => this.withoutColours(coloured, { limits: options.limits }).net,
    };
    const hasData = net.tables !== undefined || net.colours?.sets.some(({ source }) => source);
    const plain =
      hasData && !format.keepsTables
        ? (await import("@hypetri/io-formats/data")).withoutTables(net, context)
        : undefined;
    const written = await this.registry.blaming("formats", format.name, () => {
      if (!write) throw new Error("it has no writer");
      return write(plain?.net ?? net, context);
    });
    const losses = [...(plain?.changes ?? []), ...written.losses, ...lostOrigins(net, format), ...lostSetup];
    if (!format.recognises || written.content.length <= MAX_FILE_BYTES) return { ...written, losses };
    const hint = "Raise the limit fileBytes to open it, or write ANDL, which is far smaller.";
    const large = warning(`the file is larger than the ${MAX_FILE_BYTES >> 20} MB that are read by default`, { hint });
    return { ...written, losses: [...losses, large] };
  }

  /** Every fault and warning that can be found without simulating. */
  async check(net: Net, overrides?: runner.Overrides): Promise<Diagnostic[]> {
    warnOfUnknown("net", overrides);
    return checkNet(net, runner.unfoldOptions(this.registry, net, overrides));
  }

  /** The net as it is simulated. */
  async unfold(net: Net, options: Cancellable = {}): Promise<FlatNet> {
    warnOfUnknown("net", options);
    return (await runner.unfold(this.registry, net, options, options.signal)).net;
  }

  /** The size of a net as drawn and unfolded. */
  async size(net: Net, options?: Cancellable): Promise<Counts & { readonly unfolded: Counts }> {
    const { places, transitions, arcs } = await this.unfold(net, options);
    const unfolded = { places: places.count, transitions: transitions.count, arcs: arcs.place.length };
    return { places: net.places.length, transitions: net.transitions.length, arcs: net.arcs.length, unfolded };
  }

  /** The instances of a coloured transition, each found when it is asked for. */
  bindings(net: Net, transition: string, overrides?: runner.Overrides): Iterable<Binding> {
    return bindingsOf(net, transition, runner.unfoldOptions(this.registry, net, overrides));
  }

  /** The net with the overrides written into it. */
  withOverrides(net: Net, overrides: runner.Overrides): Net {
    return applyOverrides(net, runner.unfoldOptions(this.registry, net, overrides));
  }

  /** The net with another file for one table, or for one colour set from a column. */
  async withTableFile(net: Net, table: string, file: DataSource): Promise<Linked> {
    return (await import("@hypetri/io-formats/data")).withTableFile(net, table, file);
  }

  /** The net with a value set for each file, in a group under the table's name, which a scan can vary. */
  async withTableSets(net: Net, table: string, files: readonly DataSource[]): Promise<Linked> {
    return (await import("@hypetri/io-formats/data")).withTableSets(net, table, files);
  }

  /** The equivalent uncoloured net. */
  withoutColours(net: Net, overrides?: runner.Overrides): ReturnType<typeof unfoldToNet> {
    return unfoldToNet(net, runner.unfoldOptions(this.registry, net, overrides));
  }

  /** A cold Observable of a simulation's events. Unsubscribing cancels it. */
  simulate(net: Net, options?: runner.SimulateOptions): Observable<runner.SimulationEvent> {
    return runner.simulate(this.registry, net, options);
  }

  /** `simulate` at every combination of the axes' values. */
  scan(net: Net, axes: readonly ScanAxis[], options?: runner.SimulateOptions): Observable<runner.ScanEvent> {
    return runner.scan(this.registry, net, axes, options);
  }

  /** One part of an ensemble or scan, as bytes for `mergeShards`. */
  runShard(
    net: Net,
    shard: runner.Shard,
    axes?: readonly ScanAxis[],
    options?: runner.SimulateOptions,
  ): ReturnType<typeof runner.runShard> {
    return runner.runShard(this.registry, net, shard, axes, options);
  }

  /** Tests whether two methods give the same moments, and tells what each cost. */
  compare(
    net: Net,
    methods: readonly [runner.Contender, runner.Contender],
    options?: runner.CompareOptions,
  ): Observable<runner.ComparisonEvent> {
    return runner.compare(this.registry, net, methods, options);
  }

  /** Compiles a net once, for any number of runs with any values, and for its equations. */
  prepare(net: Net, options?: runner.PrepareOptions): Promise<PreparedModel> {
    return runner.prepare(this.registry, net, options);
  }

  /** A token game on a net with its chosen value sets and any other values. */
  async tokenGame(net: Net, options: Cancellable & TokenGameOptions = {}): Promise<TokenGame> {
    warnOfUnknown("net", options);
    const [{ TokenGame }, { net: flat, draw }] = await Promise.all([
      import("@hypetri/runner/token-game"),
      runner.unfold(this.registry, net, options, options.signal),
    ]);
    return new TokenGame(flat, {
      seed: options.seed,
      semantics: options.semantics ?? net.settings.semantics,
      draw: draw && ((uniform) => draw(new Map(), uniform)),
    });
  }

  /** Runs a registered analysis. */
  analyse(name: string, net: Net, options?: runner.AnalyseOptions): Promise<AnalysisResult> {
    return runner.analyse(this.registry, name, net, options);
  }

  /** One part of an analysis's work, as bytes for `mergeAnalysis`. */
  analyseShard(name: string, net: Net, shard: runner.Shard, options?: runner.AnalyseOptions): Promise<Uint8Array> {
    return runner.analyseShard(this.registry, name, net, shard, options);
  }

  /** Joins all shards of an analysis, so that it can be finished. */
  mergeAnalysis(files: Iterable<runner.ShardFile>): runner.MergedAnalysis {
    return runner.mergeAnalysis(this.registry, files);
  }

  /** The kind of study that a file is, if any: by its content, or else by its name. */
  studyKindOf(file: InputFile): StudyContribution | undefined {
    return studyKindOf(this.registry, file);
  }

  /** Runs a file that says what to compute and to write. It reads only through `folder`, and writes through `write`. */
  async runStudy(file: InputFile, options: StudyOptions): Promise<void> {
    warnOfUnknown("study", options);
    return (await import("./study/run.ts")).runStudy(this, this.studyKindOf(file), file, options);
  }

  /** Works for the clients of an executor that has workers in other processes. */
  serve(options: runner.ServeOptions): Promise<void> {
    return runner.serve(this.registry, options);
  }
}
