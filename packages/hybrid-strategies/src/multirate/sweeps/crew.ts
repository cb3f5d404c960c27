// Lets several threads work through the chunks of one sweep. Each starts on a share of its own, which it is likely to
// have in its cache, and then helps with the others'. A thread that comes late or never is not waited for.
import type { ProgramMemory } from "@hypetri/kernel";
import { type FunctionBody, I32, I64, type ModuleBuilder, type WasmProcedure } from "@hypetri/kernel/wasm";

const CACHE_LINE = 64;
/** How often an idle thread looks for the next sweep before it sleeps: about as long as waking it would take. */
const SPINS = 50_000;

const ATOMIC = 0xfe;
const [NOTIFY, WAIT, LOAD, STORE, STORE_WIDE, ADD, ADD_WIDE] = [0x00, 0x01, 0x10, 0x17, 0x18, 0x1e, 0x1f];

/** An atomic instruction has to state its natural alignment. */
function atomic(opcode: number, address: I32 | number, ...operands: readonly (I32 | I64)[]): I32["code"] {
  const alignment = opcode === STORE_WIDE || opcode === ADD_WIDE ? 3 : 2;
  return [I32.of(address).code, operands.map(({ code }) => code), ATOMIC, opcode, alignment, 0];
}

const load = (address: number): I32 => new I32(atomic(LOAD, address));
const add = (body: FunctionBody, address: number, amount: I32 | number): void =>
  body.drop(new I32(atomic(ADD, address, I32.of(amount))));

/** Exports `share(first, end)`, which returns when those chunks are done, and `serve(thread)` for the other threads. */
export function emitCrew(
  module: ModuleBuilder,
  memory: ProgramMemory,
  threads: number,
  doChunk: WasmProcedure<[I32]>,
): void {
  const [round, sleepers, done] = [0, 1, 2].map(() => memory.allocate(CACHE_LINE));
  // A cursor holds its share's end above its next chunk, so that one addition claims a chunk of whichever sweep is on.
  const cursors = memory.allocate(CACHE_LINE * threads);
  const cursorOf = (thread: I32): I32 => thread.mul(CACHE_LINE).add(cursors);

  const help = module.procedure({ parameters: [I32] }, (body, thread) => {
    const finished = body.local(I32, 0);
    body.for(0, threads, (turn) => {
      const cursor = body.let(cursorOf(thread.add(turn).rem(threads)));
      body.loop((loop) => {
        const claim = body.let(new I64(atomic(ADD_WIDE, cursor, I64.of(1))));
        loop.break(claim.toI32().geU(claim.shrU(32).toI32()));
        doChunk(body, claim.toI32());
        finished.set(finished.add(1));
      });
    });
    add(body, done, finished);
  });

  module.procedure({ name: "share", parameters: [I32, I32], exported: true }, (body, first, end) => {
    const count = body.let(end.sub(first));
    const boundOf = (thread: I32): I64 => count.mul(thread).div(threads).add(first).toI64U();
    body.emit(atomic(STORE, done, I32.of(0)));
    body.for(0, threads, (thread) =>
      body.emit(atomic(STORE_WIDE, cursorOf(thread), boundOf(thread.add(1)).shl(32).or(boundOf(thread)))),
    );
    add(body, round, 1);
    body.if(load(sleepers), () => body.drop(new I32(atomic(NOTIFY, round, I32.of(threads)))));
    help(body, 0);
    body.while(load(done).ne(count), () => undefined);
  });

  module.procedure({ name: "serve", parameters: [I32], exported: true }, (body, thread) => {
    body.loop(() => {
      const seen = body.let(load(round));
      help(body, thread);
      body.for(0, SPINS, (_, spin) => spin.break(load(round).ne(seen)));
      body.if(load(round).eq(seen), () => {
        add(body, sleepers, 1);
        body.drop(new I32(atomic(WAIT, round, seen, I64.of(-1))));
        add(body, sleepers, -1);
      });
    });
  });
}
