import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The browser that a variable names, or else the first on the PATH. The first name is also Debian's package. */
export function findBrowser(title: string, variable: string, names: readonly string[]) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = (process.env[variable] ? [process.env[variable]] : onPath).find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `${title} was not found. Install it (Debian: apt-get install ${names[0]}), or set ${variable} to the path of its executable.`,
  );
}
