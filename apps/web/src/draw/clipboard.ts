import type { Net } from "@hypetri/core";
import { copy, paste, remove } from "@hypetri/editor";
import { writeNative } from "@hypetri/io-formats/native";
import { activeCamera } from "../canvas/Canvas.tsx";
import { runCommand, useEditor } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { notify } from "../state/notices.ts";
import { ask } from "../workers/ask.ts";
import { GRID, pointerSpot } from "./gestures.ts";

/** What was copied last, which the menus can paste even where the browser withholds the system's clipboard. */
let copied: { readonly fragment: Net; readonly text: string; readonly from: Net; readonly opened: number } | undefined;
let lastSpot = "";
let repeats = 0;

/** Gives the selection as the text of a native file, so that it can be pasted in another window. */
export function copySelection(cut: boolean): string {
  const { net, selection } = useEditor.getState();
  const fragment = copy(net, selection);
  copied = { fragment, text: writeNative(fragment).content as string, from: net, opened: useFile.getState().opened };
  if (cut) runCommand("Cut", () => remove(net, selection));
  return copied.text;
}

async function fragmentOf(text: string): Promise<Net | undefined> {
  const opened = await ask("open", ["the clipboard", text]).catch(() => undefined);
  return opened?.diagnostics.some(({ severity }) => severity === "fault") ? undefined : opened?.net;
}

/** Pastes at the pointer. The text may be a net in any format. */
export async function pasteText(text = ""): Promise<void> {
  const { x, y } = pointerSpot.at ?? activeCamera.current?.locate() ?? { x: 0, y: 0 };
  // The system's clipboard may have changed the line ends.
  const own = text === "" || text.replaceAll("\r\n", "\n") === copied?.text ? copied : undefined;
  const origin = own?.opened === useFile.getState().opened ? own.from : undefined;
  const fragment = own?.fragment ?? (text === "" ? undefined : await fragmentOf(text));
  if (!fragment) return notify("The clipboard holds no net.");
  // Pasted twice on one spot, the second copy would hide the first.
  repeats = lastSpot === `${x} ${y}` ? repeats + 1 : 0;
  lastSpot = `${x} ${y}`;
  const onGrid = (value: number): number => (Math.round(value / GRID) + 2 * repeats) * GRID;
  runCommand("Paste", ({ net, page }) => paste(net, fragment, { x: onGrid(x), y: onGrid(y) }, page, origin));
}
