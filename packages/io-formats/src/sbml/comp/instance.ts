import { didYouMean } from "@hypetri/core";
import { UniqueNames } from "../../unique-names.ts";
import type { XmlElement } from "../../xml/element.ts";
import type { Source, Spot } from "../restated/restatement.ts";
import { attributeOf, isComp, refuseAt, requiredAt } from "./elements.ts";
import type { Library } from "./library.ts";

/** A product of parameters over another. */
export interface Ratio {
  readonly times: readonly Part[];
  readonly over: readonly Part[];
}

export const ONE: Ratio = { times: [], over: [] };

export function product(...ratios: readonly Ratio[]): Ratio {
  return { times: ratios.flatMap(({ times }) => times), over: ratios.flatMap(({ over }) => over) };
}

export function inverse({ times, over }: Ratio): Ratio {
  return { times: over, over: times };
}

/** An element of one instance of a model. */
export interface Part extends Spot {
  readonly instance: Instance;
  /** For a model, its submodel. */
  readonly parent: Part | undefined;
  readonly children: Part[];
  /** In the flat model. */
  id?: string;
  metaId?: string;
  /** The instance that has given it its id. */
  home: Instance;
  isDeleted?: boolean;
  /** Of a parameter that only its kinetic law sees. */
  isLocal?: boolean;
  /** Its value is that of the part which has replaced it, times this ratio. */
  successor?: { readonly part: Part; readonly ratio: Ratio };
  /** Of a submodel. */
  inner?: Instance;
}

/** The ids that are taken in the flat model, for each of SBML's name spaces. */
export interface Names {
  readonly ids: UniqueNames;
  readonly units: UniqueNames;
  readonly metaIds: UniqueNames;
}

/** The attributes by which a reference may point at a part, and the word for what they name. */
const REFERENCES = { portRef: "port", idRef: "id", unitRef: "unit", metaIdRef: "metaid" } as const;
type Reference = keyof typeof REFERENCES;

/** One use of a model's definition, with parts of its own. */
export class Instance {
  /** What its ids begin with in the flat model. */
  readonly prefix: string;
  readonly source: Source;
  readonly submodel: Part | undefined;
  readonly model: Part;
  readonly names: Names;
  readonly parts: Part[] = [];
  readonly index: Record<Reference, Map<string, Part>> = {
    portRef: new Map(),
    idRef: new Map(),
    unitRef: new Map(),
    metaIdRef: new Map(),
  };
  /** The flat model's time and extent for one of its own. */
  readonly time: Ratio;
  readonly extent: Ratio;

  constructor({ source, element }: Spot, submodel?: Part) {
    const outer = submodel?.instance;
    this.source = source;
    this.submodel = submodel;
    this.prefix = submodel ? `${outer?.prefix}${requiredAt(submodel, "id")}__` : "";
    this.names = outer?.names ?? { ids: new UniqueNames(), units: new UniqueNames(), metaIds: new UniqueNames() };
    const converted = (kind: "time" | "extent"): Ratio =>
      outer ? product(outer[kind], outer.factorIn(submodel, `${kind}ConversionFactor`)) : ONE;
    this.time = converted("time");
    this.extent = converted("extent");
    this.model = this.add(element, submodel);
  }

  /** The parameter that an attribute of one of its parts names, if that is given. */
  factorIn(part: Part, attribute: string): Ratio {
    const id = attributeOf(part.element, attribute);
    return id === undefined ? ONE : { times: [this.find("idRef", id, part)], over: [] };
  }

  /** The instance that a replacement's `submodelRef` names. */
  innerOf(reference: Spot): Instance {
    return this.inside(this.find("idRef", requiredAt(reference, "submodelRef"), reference), reference);
  }

  /** The part that a port, a deletion or a replacement points at, starting from this instance. */
  targetOf(reference: Spot): Part {
    const { source, element } = reference;
    const given = (Object.keys(REFERENCES) as Reference[]).filter((kind) => attributeOf(element, kind));
    if (given.length !== 1 || (element.name === "port" && given[0] === "portRef")) {
      const hint = `Give it one of ${Object.keys(REFERENCES)
        .slice(Number(element.name === "port"))
        .join(", ")}.`;
      refuseAt(reference, "submodel-reference", `<${element.name}> has to point at exactly one element`, hint);
    }
    const found = this.find(given[0], requiredAt(reference, given[0]), reference);
    const target = given[0] === "portRef" ? this.targetOf(found) : found;
    const deeper = element.child("sBaseRef") ?? element.child("sbaseRef");
    return deeper ? this.inside(target, reference).targetOf({ source, element: deeper }) : target;
  }

  private inside(part: Part, reference: Spot): Instance {
    return (
      part.inner ?? refuseAt(reference, "submodel-reference", `"${attributeOf(part.element, "id")}" is not a submodel`)
    );
  }

  private find(kind: Reference, name: string, at: Spot): Part {
    const found = this.index[kind].get(name);
    if (found) return found;
    const message = `the model "${attributeOf(this.model.element, "id") ?? ""}" has no ${REFERENCES[kind]} "${name}"`;
    return refuseAt(at, "submodel-reference", message, didYouMean(name, this.index[kind].keys()));
  }

  private add(element: XmlElement, parent: Part | undefined): Part {
    const { source, names } = this;
    const part: Part = { source, element, instance: this, home: this, parent, children: [] };
    this.parts.push(part);
    const [id, metaId] = [
      isComp(element) ? attributeOf(element, "id") : element.attribute("id")?.trim(),
      element.attribute("metaid"),
    ];
    if (metaId) part.metaId = this.enter("metaIdRef", metaId, part, names.metaIds);
    if (!id || parent === this.submodel) part.id = id;
    else if (parent?.parent?.element.name === "kineticLaw" && !isComp(element))
      Object.assign(part, { id, isLocal: true });
    else if (element.name === "port") this.enter("portRef", id, part);
    else if (element.name === "unitDefinition") part.id = this.enter("unitRef", id, part, names.units);
    else part.id = this.enter("idRef", id, part, names.ids);
    for (const child of element.children) {
      const isCore =
        child.namespace === source.editor.root.namespace &&
        !["notes", "annotation", "math", "message"].includes(child.name);
      if (isCore || isComp(child)) part.children.push(this.add(child, part));
    }
    return part;
  }

  private enter(kind: Reference, name: string, part: Part, names?: UniqueNames): string | undefined {
    if (this.index[kind].has(name) && kind !== "metaIdRef") {
      refuseAt(
        part,
        "submodel-reference",
        `the ${REFERENCES[kind]} "${name}" is declared twice`,
        "Rename one of the two.",
      );
    }
    this.index[kind].set(name, part);
    return names?.claim(this.prefix + name);
  }
}

/** The instance of the main model, and after each instance those within it. */
export function instantiate(library: Library): Instance[] {
  library.measure();
  const instances = [new Instance(library.main)];
  for (const { parts } of instances) {
    for (const part of parts.filter(({ element }) => element.name === "submodel" && isComp(element))) {
      instances.push((part.inner = new Instance(library.definitionOf(part), part)));
    }
  }
  return instances;
}
