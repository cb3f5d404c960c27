import { Workbench } from "@hypetri/standard";
import { plugins } from "./plugins.ts";

/** The page's workbench, for what the plugins offer. Work on models goes to `workers/ask.ts` and `lab/lab.ts`. */
export const workbench = new Workbench({ plugins });
