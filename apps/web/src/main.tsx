import "./styles/base.css";

import { createRoot } from "react-dom/client";
import { keepPointsShown } from "./data/points.ts";
import { keepDrafts } from "./files/drafts/index.ts";
import { watchForChanges } from "./files/save.tsx";
import { openAtStart } from "./files/start.ts";
import { App } from "./shell/App.tsx";
import { listenToKeys } from "./shell/keyboard.tsx";
import { keepLaidOut } from "./state/layout.ts";
import { attempt } from "./state/notices.ts";
import { keepChecking } from "./state/problems.ts";

/** Restoring a draft takes a moment, in which the gallery should not flash up. A large file may take longer. */
const MOST_BLANK_MILLISECONDS = 400;

keepChecking();
keepLaidOut();
keepPointsShown();
listenToKeys();
watchForChanges();
void attempt(keepDrafts);
void Promise.race([attempt(openAtStart), new Promise((resolve) => setTimeout(resolve, MOST_BLANK_MILLISECONDS))]).then(
  () => createRoot(document.getElementById("root") as HTMLElement).render(<App />),
);
