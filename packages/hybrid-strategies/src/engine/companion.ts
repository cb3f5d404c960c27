import type { SimulationTask } from "@hypetri/core";
import type { Trajectory } from "./trajectory.ts";

/** Looks after places whose markings follow from others', or from the past. */
export interface Companion {
  /** Whether a jump in this place has to begin an instant. */
  watches(place: number): boolean;
  /** Begins a run, once the flow has. */
  start(): void;
  changed(index: number): void;
  /** Asked in an instant before anything fires. Returns whether it has changed the marking. */
  settle(): boolean;
}

export interface AccompaniedTask extends SimulationTask {
  accompany?(trajectory: Trajectory): Companion;
}
