import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isSupportedNode, swallowedFlags } from "../../setup/surroundings.js";
import { root } from "../src/workspace.ts";

test("the set-up and the command line admit only the Nodes that start", () => {
  const versions = ["18.20.8", "20.18.3", "20.19.0", "21.7.3", "22.2.0", "22.11.0", "22.12.0", "24.0.0"];
  expect(versions.filter(isSupportedNode)).toEqual(["20.19.0", "22.12.0", "24.0.0"]);
  expect(JSON.parse(readFileSync(join(root, "apps/cli/package.json"), "utf8")).engines.node).toBe(
    "^20.19.0 || >=22.12.0",
  );
});

test("flags that npm has swallowed are named", () => {
  const help = "  -o, --output <file>  or --end\n  --stop-when <c>\n  --no-browser\n  --progress\n  --runs <n>";
  const env = { npm_config_stop_when: "true", npm_config_browser: "", npm_config_progress: "", npm_config_end: "1" };
  expect(swallowedFlags(help, env)).toEqual(["--stop-when", "--no-browser"]);
  expect(swallowedFlags(help, { npm_config_cache: "x" })).toEqual([]);
});
