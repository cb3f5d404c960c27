import type { Content, StepWriter } from "./host.ts";

/** A file that may have been asked for, and what makes its content. */
export type Writing = readonly [file: string | undefined, content: () => Content | Promise<Content>];

/** Writes those that were asked for, in order, and tells whether all could be written. */
export async function writeEach(writer: StepWriter, writings: readonly Writing[]): Promise<boolean> {
  let isAll = true;
  for (const [file, content] of writings) if (file !== undefined && !(await writer.write(file, content))) isAll = false;
  return isAll;
}
