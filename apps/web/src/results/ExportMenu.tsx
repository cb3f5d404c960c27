import type { Statistic } from "@hypetri/core";
import { formatNumber } from "@hypetri/views";
import { type Separator, SEPARATORS } from "@hypetri/views/csv";
import { IMAGE_FORMATS } from "@hypetri/views/image";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, Checkbox, Dialog, Field, Menu, type MenuItem, Select } from "../controls/index.ts";
import type { Outline, Showing } from "@hypetri/lab";
import { notifyError } from "../state/notices.ts";
import { exportImage, exportNumbers, exportTable } from "./export.ts";

const STATISTICS = { mean: "Mean", sd: "Standard deviation", min: "Minimum", max: "Maximum" };

interface TableDialogProps {
  readonly showing: Showing;
  readonly offered: readonly Statistic[];
  readonly onClose: () => void;
}

function TableDialog({ showing, offered, onClose }: TableDialogProps): ReactNode {
  const [separator, setSeparator] = useState<Separator>("comma");
  const [stats, setStats] = useState<readonly Statistic[]>(["mean"]);
  const save = (): void => {
    exportTable(showing, { separator, stats: String(stats) === "mean" ? undefined : stats }).catch(notifyError);
    onClose();
  };
  const footer = (
    <Button variant="primary" disabled={stats.length === 0} onClick={save}>
      Export
    </Button>
  );
  return (
    <Dialog title="Export the time course" onClose={onClose} footer={footer}>
      <Field label="Separator">
        <Select value={separator} options={Object.keys(SEPARATORS) as Separator[]} onChange={setSeparator} />
      </Field>
      <div className="field" role="group" aria-label="Statistics across runs">
        <span className="muted">Across runs</span>
        <div>
          {offered.map((one) => (
            <Checkbox
              key={one}
              label={typeof one === "number" ? `${formatNumber(100 * one)} % quantile` : STATISTICS[one]}
              checked={stats.includes(one)}
              onChange={(on) => setStats(offered.filter((other) => (other === one ? on : stats.includes(other))))}
            />
          ))}
        </div>
      </div>
    </Dialog>
  );
}

type ExportMenuProps = Showing & { readonly result: Outline | undefined };

export function ExportMenu({ result, ...showing }: ExportMenuProps): ReactNode {
  const [asking, setAsking] = useState(false);
  const item = (label: string, action: (shown: Showing) => Promise<void>): MenuItem => ({
    label,
    disabled: !result,
    onSelect: () => void action(showing).catch(notifyError),
  });
  const items: MenuItem[] = [
    item("Table as CSV", exportNumbers),
    item("Time course with other options…", async () => setAsking(true)),
    "separator",
    ...IMAGE_FORMATS.map((format) => item(`Image as ${format.toUpperCase()}`, (shown) => exportImage(shown, format))),
  ];
  return (
    <>
      <Menu label="Export" icon={Download} items={items} />
      {asking && result && (
        <TableDialog showing={showing} offered={result.statistics} onClose={() => setAsking(false)} />
      )}
    </>
  );
}
