/** Hears of each jump of a run, with the program's values as they are at that point. */
export interface RunObserver {
  /** The program has the initial marking, and a first instant follows. This may set its time to start later than 0. */
  starts(): void;
  /** Time has passed, and nothing has jumped yet. */
  instantBegins(): void;
  /** The levels that ended the motion, if any did, have been latched on their new sides. */
  crossed(): void;
  /** A place or a latch has got a new value. */
  changed(index: number): void;
  /** A discrete transition is about to fire. */
  fires(transition: number): void;
  /** A deterministic transition's delay begins. */
  timerStarts(transition: number): void;
  eventTriggered(event: number, occasion: object): void;
  /** An event is about to make its assignments. `occasion` is that of its triggering. */
  eventFires(event: number, occasion: object): void;
  /** All has settled. After the stop condition, only rows follow. */
  instantEnds(stopped: boolean): void;
  /** A row is about to be written. */
  records(row: number): void;
}
