import { ByteWriter, type Code, unsigned } from "./encoding.ts";
import { FunctionBody, type Local } from "./function-body.ts";
import { operand, type Value, type ValueType } from "./value.ts";

type Types<P extends readonly Value[]> = { readonly [K in keyof P]: ValueType<P[K]> };
type Locals<P extends readonly Value[]> = { [K in keyof P]: Local<P[K]> };
type Arguments<P extends readonly Value[]> = { [K in keyof P]: P[K] | number };

/** What a generated function takes, and what it is called. @internal */
export interface Signature<P extends readonly Value[]> {
  readonly parameters: Types<P>;
  /** Its name in profiles, and among the exports. */
  readonly name?: string;
  readonly exported?: boolean;
}

/** Calling it gives the expression that calls the generated function. @internal */
export type WasmFunction<P extends readonly Value[], R extends Value> = (...args: Arguments<P>) => R;

/** Calling it writes a call of the generated procedure into `body`. @internal */
export type WasmProcedure<P extends readonly Value[]> = (body: FunctionBody, ...args: Arguments<P>) => void;

interface Definition extends Signature<readonly Value[]> {
  readonly result?: ValueType;
  readonly body: FunctionBody;
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { custom: 0, type: 1, import: 2, function: 3, export: 7, code: 10 };
const UNREACHABLE = 0x00;
/** A shared memory has to state its largest size, in pages. */
const SHARED_LIMITS = [0x03, 0, unsigned(65_536)];

/** Collects functions over one imported memory. A function may be added while another is being written. @internal */
export class ModuleBuilder {
  readonly #definitions: Definition[] = [];
  readonly #shared = new Map<unknown, unknown>();

  /** Adds a function. `write` gives its result, or nothing if every path ends in a `return`. */
  function<const P extends readonly Value[], R extends Value>(
    signature: Signature<P> & { readonly result: ValueType<R> },
    write: (body: FunctionBody, ...parameters: Locals<P>) => NoInfer<R> | undefined,
  ): WasmFunction<P, R> {
    const { body, call } = this.#define(signature);
    body.emit(write(body, ...(body.parameters as Locals<P>))?.code ?? UNREACHABLE);
    return (...args) => new signature.result(call(args));
  }

  /** Adds a function without a result. */
  procedure<const P extends readonly Value[]>(
    signature: Signature<P>,
    write: (body: FunctionBody, ...parameters: Locals<P>) => void,
  ): WasmProcedure<P> {
    const { body, call } = this.#define(signature);
    write(body, ...(body.parameters as Locals<P>));
    return (caller, ...args) => caller.emit(call(args));
  }

  /** Makes a thing, usually a function, the first time that this module is asked for its key. */
  once<T>(key: unknown, make: () => T): T {
    if (!this.#shared.has(key)) this.#shared.set(key, make());
    return this.#shared.get(key) as T;
  }

  /** The module in the binary format. It imports its memory as `env.memory`, which threads may share. */
  encode(shared = false): Uint8Array<ArrayBuffer> {
    const definitions = this.#definitions;
    const module = new ByteWriter();
    const section = (id: number, content: Code): void => {
      module.write(id);
      module.writeSized(flatten(content));
    };
    module.write(HEADER);
    section(SECTION.type, vector(definitions.map(functionType)));
    section(SECTION.import, vector([[text("env"), text("memory"), 0x02, shared ? SHARED_LIMITS : [0, 0]]]));
    section(SECTION.function, vector(definitions.map((_, index) => unsigned(index))));
    section(
      SECTION.export,
      vector(definitions.flatMap(({ name = "", exported }, i) => (exported ? [[text(name), 0, unsigned(i)]] : []))),
    );

    const bodies = new ByteWriter();
    bodies.write(unsigned(definitions.length));
    for (const { body } of definitions) bodies.writeSized(body.encode());
    module.write(SECTION.code);
    module.writeSized(bodies.bytes);

    const names = flatten(vector(definitions.flatMap(({ name }, i) => (name ? [[unsigned(i), text(name)]] : []))));
    section(SECTION.custom, [text("name"), 1, vector([...names])]);
    return module.bytes;
  }

  compile(memory: WebAssembly.Memory): WebAssembly.Module {
    return new WebAssembly.Module(this.encode(!(memory.buffer instanceof ArrayBuffer)));
  }

  /** Compiles and gives the exports, whose shape the caller states. A browser allows this in workers. */
  instantiate<Exports>(memory: WebAssembly.Memory): Exports {
    return new WebAssembly.Instance(this.compile(memory), { env: { memory } }).exports as Exports;
  }

  #define(signature: Omit<Definition, "body">): {
    body: FunctionBody;
    call: (args: readonly (Value | number)[]) => Code;
  } {
    const body = new FunctionBody(signature.parameters);
    const index = this.#definitions.push({ ...signature, body }) - 1;
    return {
      body,
      call: (args) => [signature.parameters.map((type, i) => operand(type, args[i])), 0x10, unsigned(index)],
    };
  }
}

function functionType({ parameters, result }: Definition): Code {
  return [0x60, vector(parameters.map((type) => type.tag)), vector(result ? [result.tag] : [])];
}

function vector(items: readonly Code[]): Code {
  return [unsigned(items.length), items];
}

function text(name: string): Code {
  return vector([...new TextEncoder().encode(name)]);
}

function flatten(code: Code): Uint8Array {
  const writer = new ByteWriter();
  writer.write(code);
  return writer.bytes;
}
