import type { Counters } from "@hypetri/core";
import type { Shortcut, ShortcutHost } from "../clocks/clock.ts";
import { valuesInLevels } from "../flow/latches.ts";
import { canFuse, FusedLoop } from "../fused/fused-loop.ts";
import { stopLevelsOf } from "../fused/stop-levels.ts";

/** Lets the fused loop move a run for as long as nothing needs the general engine. */
class FusedShortcut implements Shortcut {
  private readonly host: ShortcutHost;
  private readonly loop: FusedLoop;
  /** Whether the loop has changed the marking behind the clock's back. */
  private clockStale = false;

  constructor(host: ShortcutHost) {
    const { program, rules, flow } = host;
    const stopLevels = stopLevelsOf(program);
    const switches = program.switches.filter((_, index) => !stopLevels.some((level) => level.index === index));
    const inHeights = valuesInLevels(program, switches);
    this.host = host;
    this.loop = new FusedLoop(
      host,
      host.wakingTransitions((place) => rules.watchers[place] !== 0 || flow.shapesLimits(place, inHeights)),
      stopLevels,
    );
  }

  counters(): Counters {
    return this.loop.counters();
  }

  start(): void {
    this.loop.start();
    this.clockStale = false;
  }

  move(horizon: number): boolean {
    if (this.loop.isReady() && this.run(horizon)) return true;
    if (this.clockStale) this.host.clock.start();
    this.clockStale = false;
    return false;
  }

  private run(horizon: number): boolean {
    const { host, loop } = this;
    const until = host.nextHalt(horizon);
    const limit = host.flow.windows.limit(until);
    const pause = loop.advance(limit);
    host.now = host.program.time;
    this.clockStale = true;
    host.firer.firedInBulk(host.now, loop.work);
    if (pause === "wakes") {
      host.beginInstant();
      host.firer.fire(loop.chosen);
    } else if (pause === "limit" && limit === until) host.halt(horizon);
    return pause !== "hands-over";
  }
}

export function fusedShortcut(host: ShortcutHost): Shortcut | undefined {
  return canFuse(host.program, host.task) ? new FusedShortcut(host) : undefined;
}
