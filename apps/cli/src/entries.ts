/** What the bundle offers to `start/`. Each part is loaded only by the thread that needs it. */
export const entries = {
  main: async (): Promise<never> => (await import("./main.ts")).main(),
  thread: async (): Promise<void> => (await import("./thread.ts")).serve(),
};
