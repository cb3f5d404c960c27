// What a plugin needs to read, change and write XML as the built-in formats do.
export { XmlEditor } from "./edit.ts";
export type { XmlElement } from "./element.ts";
export { toIdentifier } from "./identifier.ts";
export { readXml } from "./read.ts";
export { refuse, requiredAttribute } from "./refuse.ts";
export { writeXml, xml, type XmlAttributes, type XmlContent, type XmlNode } from "./write.ts";
