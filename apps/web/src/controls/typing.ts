import { createContext } from "react";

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
export function faultyField(): HTMLInputElement | null {
  return document.querySelector('input[aria-invalid="true"]');
}
