import { setUpWorkbench } from "./harness.ts";

import.meta.glob("./scenarios/*.ts", { eager: true });

setUpWorkbench();
