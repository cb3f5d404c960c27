import { createContext } from "react";
import { notify } from "../state/notices.ts";

/**
 * Within this, a faulty text stays in its field when the field is left, so that whatever would use the value can refuse.
 * Elsewhere the field goes back to its value.
 */
export const KeepsFaults = createContext(false);

/** How a field is called in a message. */
export function nameOfField(input: HTMLInputElement): string {
  return input.ariaLabel ?? input.labels?.[0]?.textContent ?? "The field";
}

/** A field that holds a text which it could not take. */
function faultyField(): HTMLInputElement | null {
  return document.querySelector('input[aria-invalid="true"]');
}

/** Whether there is such a field, which then gets the focus: a run with its last value would pass for one with its text. */
export function pointsToFaultyField(): boolean {
  const field = faultyField();
  if (!field) return false;
  notify(`Not run: “${field.value}” does not fit ${nameOfField(field)}. ${field.validationMessage}`, "fault");
  field.focus();
  return true;
}
