import type { Statistic } from "@hypetri/core";
import type { Showing } from "@hypetri/lab";
import { formatNumber } from "@hypetri/views";
import { type Separator, SEPARATORS } from "@hypetri/views/csv";
import { figureSizeOf, IMAGE_FORMATS, type ImageFormat, type MovieFormat } from "@hypetri/views/image";
import type { TableFormat } from "@hypetri/views/tables";
import { type ReactNode, useState } from "react";
import { create } from "zustand";
import { Button, Checkbox, Dialog, Field, Select, TextInput } from "../controls/index.ts";
import { describeError, notifyError } from "../state/notices.ts";
import { exportImage, exportMovie, exportTable } from "./export.ts";

const STATISTICS = { mean: "Mean", sd: "Standard deviation", min: "Minimum", max: "Maximum" };
const TABLE_FORMATS = [
  { value: "csv", label: "CSV" },
  { value: "parquet", label: "Parquet, for pandas and R" },
] as const;
const LAYOUTS = [
  { value: "wide", label: "Wide: a column for each node" },
  { value: "long", label: "Long: a row for each node and colour" },
] as const;
const MOVIE_FORMATS = [
  { value: "gif", label: "GIF" },
  { value: "apng", label: "Animated PNG, with exact colours" },
] as const;

interface ExportDialogProps {
  readonly showing: Showing;
  readonly onClose: () => void;
}

function ExportButton(props: {
  readonly work: (() => Promise<void>) | false;
  readonly onClose: () => void;
}): ReactNode {
  const start = (): void => {
    if (props.work) props.work().catch(notifyError);
    props.onClose();
  };
  return (
    <Button variant="primary" disabled={!props.work} onClick={start}>
      Export
    </Button>
  );
}

export function TableDialog({
  showing,
  offered,
  onClose,
}: ExportDialogProps & { readonly offered: readonly Statistic[] }): ReactNode {
  const [format, setFormat] = useState<TableFormat>("csv");
  const [layout, setLayout] = useState<"wide" | "long">("wide");
  const [separator, setSeparator] = useState<Separator>("comma");
  const [stats, setStats] = useState<readonly Statistic[]>(["mean"]);
  const options = { format, separator, long: layout === "long", stats: String(stats) === "mean" ? undefined : stats };
  const footer = <ExportButton work={stats.length > 0 && (() => exportTable(showing, options))} onClose={onClose} />;
  return (
    <Dialog title="Export the time course" onClose={onClose} footer={footer}>
      <Field label="Format">
        <Select value={format} options={TABLE_FORMATS} onChange={setFormat} />
      </Field>
      <Field label="Layout">
        <Select value={layout} options={LAYOUTS} onChange={setLayout} />
      </Field>
      {format === "csv" && (
        <Field label="Separator">
          <Select value={separator} options={Object.keys(SEPARATORS) as Separator[]} onChange={setSeparator} />
        </Field>
      )}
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

/** The figures of one paper mostly have one size. */
const useSizes = create(() => ({ image: "800x500", movie: "800x500" }));

function faultOfSize(size: string): string | undefined {
  try {
    figureSizeOf(size);
    return undefined;
  } catch (error) {
    return describeError(error);
  }
}

export function FigureDialog({
  showing,
  kind,
  onClose,
}: ExportDialogProps & { readonly kind: "image" | "movie" }): ReactNode {
  const [image, setImage] = useState<ImageFormat>("pdf");
  const [movie, setMovie] = useState<MovieFormat>("gif");
  const size = useSizes((sizes) => sizes[kind]);
  const fault = faultOfSize(size);
  const work = (): Promise<void> =>
    kind === "image"
      ? exportImage(showing, image, figureSizeOf(size))
      : exportMovie(showing, movie, figureSizeOf(size));
  const images = IMAGE_FORMATS.map((value) => ({ value, label: value.toUpperCase() }));
  return (
    <Dialog
      title={`Export the ${kind}`}
      onClose={onClose}
      footer={<ExportButton work={!fault && work} onClose={onClose} />}
    >
      <Field label="Format">
        {kind === "image" ? (
          <Select value={image} options={images} onChange={setImage} />
        ) : (
          <Select value={movie} options={MOVIE_FORMATS} onChange={setMovie} />
        )}
      </Field>
      <Field label="Size">
        <TextInput
          value={size}
          aria-invalid={fault !== undefined}
          onCommit={() => undefined}
          onChange={({ target }) => useSizes.setState({ [kind]: target.value })}
        />
      </Field>
      <p className="hint" role={fault && "alert"}>
        {fault ?? "In pixels, or as in 85x60mm. The title and the axes’ labels are under Edit view."}
      </p>
    </Dialog>
  );
}
