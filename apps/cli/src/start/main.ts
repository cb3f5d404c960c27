import { loadBundle } from "./load-bundle.ts";

const { entries, keepCode } = loadBundle();
process.once("exit", keepCode);
await entries.main();
