import type { DataCanvas, DataPreview } from "@hypetri/lab/data";
import { type DependencyList, type ReactNode, useEffect, useMemo } from "react";
import { DiagnosticList } from "../controls/index.ts";
import { useSize } from "../results/useSize.ts";
import { useTheme } from "../state/theme.ts";
import { diagnosticsOf } from "../workers/errors.ts";
import { useLatest } from "../workers/useLatest.ts";

interface DataPictureProps {
  readonly draw: (canvas: DataCanvas) => Promise<DataPreview> | undefined;
  /** What the picture depends on. */
  readonly inputs: DependencyList;
  /** Is told whether the present inputs have given a picture. */
  readonly onSound?: (isSound: boolean) => void;
}

/** The curve or the points of some data with their warnings, or what is wrong with them. */
export function DataPicture({ draw, inputs, onSound }: DataPictureProps): ReactNode {
  const [ref, { width, height }] = useSize();
  const theme = useTheme();
  const asked = useMemo(() => ({}), inputs);
  const drawn = useLatest(async () => {
    try {
      return { asked, preview: width > 0 ? await draw({ width, height, theme }) : undefined };
    } catch (error) {
      return { asked, faults: diagnosticsOf(error) };
    }
  }, [asked, width, height, theme]);
  const [isCurrent, preview] = [drawn?.asked === asked, drawn?.preview];
  useEffect(() => onSound?.(isCurrent && preview !== undefined), [isCurrent, preview]);
  // The charts escape all text.
  const markup = useMemo(() => ({ __html: preview?.svg ?? "" }), [preview?.svg]);
  return (
    <>
      <div className="data-picture" ref={ref} aria-busy={!isCurrent}>
        {preview && <div role="figure" dangerouslySetInnerHTML={markup} />}
        {drawn?.faults && <DiagnosticList diagnostics={drawn.faults} jumps={false} />}
        {!preview && !drawn?.faults && <p className="empty">Drawing…</p>}
      </div>
      {preview && preview.warnings.length > 0 && <DiagnosticList diagnostics={preview.warnings} jumps={false} />}
    </>
  );
}
