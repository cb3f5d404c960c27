import { fault, ModelError } from "@hypetri/core";
import type { XmlElement } from "./element.ts";

/** Stops reading, with a fault at the element's opening tag. */
export function refuse(message: string, hint: string | undefined, element: XmlElement): never {
  throw new ModelError(fault(message, { hint, span: element.tag }));
}

/** Without blanks around it. Refuses an element that lacks it. */
export function requiredAttribute(element: XmlElement, name: string): string {
  return (
    element.attribute(name)?.trim() ||
    refuse(`<${element.name}> has no "${name}"`, `Add the attribute ${name}="...".`, element)
  );
}
