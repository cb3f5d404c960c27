import type { AnalysisOutline } from "@hypetri/lab";
import { encodeImage, IMAGE_FORMATS } from "@hypetri/views/image";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Menu, type MenuItem } from "../controls/index.ts";
import { download } from "../files/download.ts";
import { baseName } from "../state/file.ts";
import { attempt } from "../state/notices.ts";
import type { Held } from "./inquiries.ts";
import type { Part } from "./parts.tsx";

/** An image for a document is on white paper and of one size, whatever the window's. */
const PAPER = { width: 800, height: 500, theme: "light" } as const;

interface OutcomeExportProps {
  readonly inquiry: Held;
  readonly result: AnalysisOutline;
  readonly part?: Part;
  /** An exported file leaves the page's caveats behind, so its name carries them. */
  readonly mark?: string;
}

export function OutcomeExport({ inquiry: { analysis, lab }, result, part, mark }: OutcomeExportProps): ReactNode {
  const nameOf = (what: string, extension: string): string => {
    const words = [analysis.name, what, mark ?? ""].join(" ").trim().toLowerCase();
    return `${baseName()}-${words.replace(/[^\p{L}\p{N}]+/gu, "-")}.${extension}`;
  };
  const item = (label: string, name: string, make: () => Promise<string | Uint8Array | Blob>): MenuItem => ({
    label,
    onSelect: () => void attempt(async () => download(name, await make())),
  });
  const figure = result.figures.at(part?.kind === "figure" ? part.index : 0);
  const images = IMAGE_FORMATS.flatMap((format) =>
    figure === undefined
      ? []
      : item(`Image as ${format.toUpperCase()}`, nameOf(figure, format), async () =>
          encodeImage(await lab.call("drawForExport", figure, PAPER), format),
        ),
  );
  const items = [
    ...result.tables.map((title, index) => item(`${title} as CSV`, nameOf(title, "csv"), () => lab.call("csv", index))),
    item("All numbers as JSON", nameOf("", "json"), () => lab.call("json")),
    ...result.outputs.map((path, index) => item(path, path.replace(/^.*[/\\]/, ""), () => lab.call("output", index))),
    ...(images.length > 0 ? ["separator" as const, ...images] : []),
  ];
  return <Menu label="Export" icon={Download} items={items} />;
}
