import { defineConfig } from "vitest/config";

// Tests run on the packages' sources, through the export condition that each package.json declares.
const conditions = ["hypetri-source"];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["{packages,plugins,apps,tools,examples}/*/test/**/*.test.{ts,tsx}"],
    // The default keeps one core free, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
