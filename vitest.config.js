import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

// Tests run on the packages' sources, through the export condition that each package.json declares.
const conditions = ["hypetri-source"];

/** The files that start browsers, servers or whole programs take minutes, and must not be left for last. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) =>
      [/(examples|cluster|scaffold|cli)\.test/, /workbench\.test/].findIndex((slow) => slow.test(moduleId));
    return (await super.sort(files)).sort((a, b) => rank(b) - rank(a));
  }
}

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["{packages,plugins,apps,tools,examples}/*/test/**/*.test.{ts,tsx}"],
    // The default keeps one core free, which is half of a small machine.
    maxWorkers: "100%",
    // Importing the packages anew for each file would cost more than most files' tests.
    isolate: false,
    sequence: { sequencer: SlowestFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
