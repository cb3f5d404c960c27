import { fault, ModelError } from "@hypetri/core";
import type { XmlElement } from "../../xml/element.ts";
import { packageOf } from "../read/packages.ts";
import type { Spot } from "../restated/restatement.ts";

export function isComp({ namespace }: XmlElement): boolean {
  return packageOf(namespace) === "comp";
}

/** An attribute of the package's elements, which tools write with a prefix or without. */
export function attributeOf(element: XmlElement, name: string): string | undefined {
  const found = [...element.attributes].find(
    ([key]) => key === name || (key.endsWith(`:${name}`) && !key.startsWith("xml")),
  );
  return found?.[1].trim() || undefined;
}

/** The entries of one of the package's lists. */
export function entriesOf(parent: XmlElement, list: string): XmlElement[] {
  return parent.childrenNamed(list).flatMap(({ children }) => children.filter(isComp));
}

/** Stops reading, with a fault in whichever file the element is. */
export function refuseAt({ source, element }: Spot, kind: string, message: string, hint?: string): never {
  throw new ModelError(source.locate(fault(message, { code: `read/${kind}`, hint, span: element.tag })));
}

export function requiredAt(spot: Spot, name: string): string {
  return (
    attributeOf(spot.element, name) ??
    refuseAt(
      spot,
      "submodel-reference",
      `<${spot.element.name}> has no "${name}"`,
      `Add the attribute comp:${name}="...".`,
    )
  );
}
