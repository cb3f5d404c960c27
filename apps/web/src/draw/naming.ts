import { focusField } from "../state/navigation.ts";

/** While the focus is in the field that was opened for a new node: whether anything has been typed there. */
let naming: { typed: boolean } | undefined;

/** Lets the user type the name of the node that has just been put down, or the text of a comment. */
export function startNaming(): void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  const state = { typed: false };
  naming = state;
  addEventListener("input", () => (state.typed = true), options);
  addEventListener(
    "focusout",
    ({ target }) => {
      if (!(target instanceof Element && target.closest(".inspector"))) return;
      if (naming === state) naming = undefined;
      listening.abort();
    },
    options,
  );
  focusField("name");
}

/** Whether Enter should lead back to the drawing: a new node has a name that will do. */
export function isNamed(): boolean {
  return naming !== undefined && document.activeElement?.matches("input[aria-invalid=false]") === true;
}

/** Whether undo is still about the new node, and not about its name. */
export function isUnnamed(): boolean {
  return naming?.typed === false;
}
