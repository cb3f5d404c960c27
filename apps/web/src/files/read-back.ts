import type { Net } from "@hypetri/core";
import { asReadBack } from "@hypetri/lab/steps";
import { useFile } from "../state/file.ts";
import { workbench } from "../workbench.ts";
import { ask } from "../workers/ask.ts";

/** Comparing a net with more arcs would stop the page. */
const MOST_ARCS = 5000;

/** After a save, finds out what another program would read from the file. */
export async function readBack(net: Net, format: string, content: string | Uint8Array): Promise<void> {
  const isWhole = workbench.registry.get("formats", format).keepsSetup;
  useFile.setState({ asRead: isWhole ? undefined : "other" });
  if (isWhole || net.arcs.length > MOST_ARCS) return;
  const { name, saved } = useFile.getState();
  const opened = await ask("open", [name, content]).catch(() => undefined);
  const isSound = opened && !opened.diagnostics.some(({ severity }) => severity === "fault");
  const asRead = isSound && asReadBack(net, opened.net);
  if (asRead && useFile.getState().saved === saved) useFile.setState({ asRead });
}
