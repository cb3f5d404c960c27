/** A count with its noun, for messages: `1 run`, `1,000 runs`. */
export function counted(count: number, noun: string): string {
  // Not `toLocaleString`, whose first call would slow the start of every command.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}
