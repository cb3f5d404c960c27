/** The cells that the main thread shares with its watchdog. */
export const Cell = {
  /** 1 once the main thread is dealing with a signal. */
  heard: 0,
  /** 1 while it holds work that it would save, and is therefore waited for. */
  holdsWork: 1,
} as const;

/** The key on `globalThis` of the function by which the watchdog ends a main thread that does not answer. */
export const QUIT = "hypetri.quit";

/** A signal that comes again within this time is the same one: launchers pass on what the terminal sent to all. */
export const ECHO_MS = 500;
