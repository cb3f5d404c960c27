import { ABSENT, type DraftSummary } from "../server/protocol.ts";
import { editNet, getNet } from "../state/document.ts";
import { useFile } from "../state/file.ts";
import { showKept } from "../state/kept-run.ts";
import { notify } from "../state/notices.ts";
import { restoreSetup } from "../state/setup.ts";
import { isStudy } from "../study/open.tsx";
import { drafts, loadDraft } from "./drafts/index.ts";
import { offer } from "./offers.ts";
import { openContent, openDraft, openWithDialog, reopen } from "./open.tsx";
import { noteDeletion } from "./save.tsx";
import { readServed, servedIdentity, type FileContent } from "./targets.ts";

/** Whether the tab has a model again. */
async function goOnWith(own: DraftSummary, served: FileContent | undefined): Promise<boolean> {
  if (!served?.target || own.identity !== servedIdentity) return openDraft(own);
  const { name, target } = served;
  const isDeleted = target.version === ABSENT && own.base !== undefined && own.base !== ABSENT;
  if (!own.edited && !isDeleted) {
    // Without changes, the file is better read again.
    const { setup, editor, file, keptRun } = (await loadDraft(own)) ?? {};
    if (!(await openContent(served)) || !setup) return true;
    restoreSetup(setup);
    showKept(keptRun);
    // Only the draft has it, if the file's format has no room for it or an earlier release did not count it as a change.
    const [kept, isInFile] = [editor?.net.setup, file?.saved?.net.setup && file.format === "native"];
    if (kept && !isInFile && !getNet().setup) editNet("Restore the setup", (net) => ({ ...net, setup: kept }));
    return true;
  }
  if (!(await openDraft(own))) return false;
  if (isDeleted) noteDeletion();
  else if (own.base !== target.version) offer(`${name} has changed on the disk.`, "Open it", () => reopen(target));
  return true;
}

/** Opens what this tab had before a reload, or else the served file with the changes that were never saved to it. */
export async function openAtStart(): Promise<void> {
  const served = servedIdentity === undefined ? undefined : await readServed();
  const target = served?.target?.type === "served" ? served.target : undefined;
  const { own, left, offered, isOpenElsewhere } = await drafts.start(target);
  const study = served?.bytes && isStudy({ name: served.name, bytes: served.bytes });
  // A study's model has no file of its own, so its draft is worth more than the study only once it is changed.
  const goesOn = own !== undefined && !(study && !own.edited) && (await goOnWith(own, served));
  if (!served || !target) return;
  const { name } = served;
  if (left && (await openDraft(left))) {
    offer(`Restored unsaved changes to ${name}.`, "Open the file instead", () => reopen(target));
  } else if (!goesOn && (await openContent(served)) && !served.bytes) {
    offer(`There is no file ${name}, so the net is empty. Saving makes the file.`, "Open another", openWithDialog);
  }
  if (study && goesOn) offer(`These are your changes. ${name} is as it was.`, "Open it again", () => reopen(target));
  if (isOpenElsewhere) notify(`${name} has unsaved changes in another tab.`);
  if (offered && !goesOn && useFile.getState().opened > 0) {
    const which =
      offered.base === target.version
        ? `other unsaved changes to ${name}`
        : `unsaved changes to an earlier version of ${name}`;
    offer(`There are ${which}.`, "Open them", () => openDraft(offered));
  }
}
