const SPECIFICATIONS = "http://identifiers.org/combine.specifications/";

export const MANIFEST = "manifest.xml";
export const [OMEX, OMEX_MANIFEST, SBML, SEDML] = ["omex", "omex-manifest", "sbml", "sed-ml"].map(
  (name) => SPECIFICATIONS + name,
);

const MEDIA_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...{ csv: "text/csv", tsv: "text/tab-separated-values", txt: "text/plain", md: "text/markdown" },
    ...{ andl: "text/plain", candl: "text/plain", yaml: "application/x-yaml", yml: "application/x-yaml" },
    ...{ json: "application/json", xml: "application/xml", pdf: "application/pdf" },
    ...{ svg: "image/svg+xml", png: "image/png", jpg: "image/jpeg", gif: "image/gif", bmp: "image/bmp" },
  }),
);

/** What a manifest says of a file with this name. */
export function formatByExtension(path: string): string {
  const extension = path.slice(path.lastIndexOf(".") + 1).toLowerCase();
  if (extension === "sedml") return SEDML;
  if (extension === "sbml") return SBML;
  return `http://purl.org/NET/mediatypes/${MEDIA_TYPES.get(extension) ?? "application/octet-stream"}`;
}
