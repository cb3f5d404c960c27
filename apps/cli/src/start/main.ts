import { isCramped, restartWithinLimit } from "./address-space.ts";
import { loadBundle } from "./load-bundle.ts";

if (isCramped()) restartWithinLimit();
else {
  const { entries, keepCode } = loadBundle();
  process.once("exit", keepCode);
  await entries.main();
}
