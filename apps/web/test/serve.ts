import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { serveWorkbench } from "../src/server/index.ts";

/** Opens a file of the scratch folder as `hypetri open` would, after writing `text` to it. Gives its path. */
export async function serve({ page, root, scratch }, name, text) {
  const file = join(scratch, name);
  if (text !== undefined) await writeFile(file, text);
  const server = await serveWorkbench({ file, port: 0, app: root });
  onTestFinished(() => server.close());
  await page.goto(server.url);
  await page.getByRole("banner").getByText(name).waitFor();
  return file;
}
