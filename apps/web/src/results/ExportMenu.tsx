import type { Outline, Showing } from "@hypetri/lab";
import { IMAGE_FORMATS } from "@hypetri/views/image";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Menu, type MenuItem } from "../controls/index.ts";
import { notifyError } from "../state/notices.ts";
import { exportImage, exportNumbers, exportTable } from "./export.ts";
import { FigureDialog, TableDialog } from "./ExportDialogs.tsx";
import { useOneRow } from "./row.ts";

type ExportMenuProps = Showing & { readonly result: Outline | undefined };

export function ExportMenu({ result, ...showing }: ExportMenuProps): ReactNode {
  const [asking, setAsking] = useState<"table" | "image" | "movie">();
  const moves = useOneRow();
  const item = (label: string, action: (shown: Showing) => Promise<void>): MenuItem => ({
    label,
    disabled: !result,
    onSelect: () => void action(showing).catch(notifyError),
  });
  const items: MenuItem[] = [
    item("Table as CSV", exportNumbers),
    item("Table as Parquet", (shown) => exportTable(shown, { format: "parquet" })),
    item("Long table", (shown) => exportTable(shown, { long: true })),
    item("Time course with other options…", async () => setAsking("table")),
    "separator",
    ...IMAGE_FORMATS.map((format) => item(`Image as ${format.toUpperCase()}`, (shown) => exportImage(shown, format))),
    item("Image at another size…", async () => setAsking("image")),
    ...(moves ? ["separator" as const, item("Movie…", async () => setAsking("movie"))] : []),
  ];
  const dialog = { showing, onClose: () => setAsking(undefined) };
  return (
    <>
      <span className="export-menu" title="Export">
        <Menu label="Export" icon={Download} items={items} />
      </span>
      {result && asking === "table" && <TableDialog {...dialog} offered={result.statistics} />}
      {result && asking && asking !== "table" && <FigureDialog {...dialog} kind={asking} />}
    </>
  );
}
