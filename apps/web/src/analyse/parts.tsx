// The tabs of an outcome.
import type { AnalysisOutline } from "@hypetri/lab";
import type { ReactNode } from "react";
import { create } from "zustand";
import { GridView } from "../results/GridView.tsx";
import { PictureView } from "../results/PictureView.tsx";
import { useSize } from "../results/useSize.ts";
import { attempt, describeError } from "../state/notices.ts";
import { withEntry } from "../state/setup.ts";
import { useTheme } from "../state/theme.ts";
import { Findings } from "../structure/Findings.tsx";
import { useLatest } from "../workers/useLatest.ts";
import { runFrom } from "./actions.ts";
import type { Held } from "./inquiries.ts";
import { NetView, ShadedNet } from "./ShadedNet.tsx";

export interface Part {
  readonly kind: keyof typeof VIEWS;
  /** Its place among those of its kind. */
  readonly index: number;
  readonly value: string;
  readonly label: string;
}

interface PartProps {
  readonly inquiry: Held;
  readonly result: AnalysisOutline;
  readonly part: Part;
  /** Whether the result is whole, and of the model as it stands. */
  readonly applies: boolean;
}

/** In pixels. The cells of a table with few columns would otherwise stand far apart. */
const WIDEST_COLUMN = 200;

/** The tab that was last chosen, by the analysis's name. */
export const useChosenParts = create<ReadonlyMap<string, string>>(() => new Map());

export function choosePart(analysis: string, value: string): void {
  useChosenParts.setState((all) => withEntry(all, analysis, value), true);
}

export function partsOf({ figures, tables, shadings, findings }: AnalysisOutline): Part[] {
  const labels = {
    figure: figures.map((name) => name.charAt(0).toUpperCase() + name.slice(1)),
    net: shadings.length > 0 ? ["On the net"] : [],
    table: tables,
    findings: findings.length > 0 ? ["Findings"] : [],
  };
  return (Object.keys(labels) as Part["kind"][]).flatMap((kind) =>
    labels[kind].map((label, index) => ({ kind, index, label, value: `${kind} ${label}` })),
  );
}

/** The newest answer of the lab, or why there is none. */
function useAsked<Value>(ask: () => Promise<Value> | undefined, inputs: unknown[]): { value?: Value; fault?: string } {
  const asking = (): Promise<{ value?: Value; fault?: string }> | undefined =>
    ask()?.then(
      (value) => ({ value }),
      (error: unknown) => ({ fault: describeError(error) }),
    );
  return useLatest(async () => asking(), inputs, 1) ?? {};
}

function FigurePart({ inquiry, result, part, applies }: PartProps): ReactNode {
  const [[ref, { width, height }], theme, { lab }] = [useSize(), useTheme(), inquiry];
  const { value: figure, fault } = useAsked(
    () => (width && height ? lab.call("draw", result.figures[part.index], { width, height, theme }) : undefined),
    [result, width, height, theme],
  );
  const starts = figure?.starts && applies;
  const pick = (x: number, y: number): void => void attempt(() => runFrom(inquiry, lab.call("startAt", x, y)));
  return (
    <div className="figure-room scrolls" ref={ref}>
      {fault && <p className="empty">{fault}</p>}
      {figure && (
        <div className={starts ? "picks" : undefined} style={{ height: figure.height }}>
          <PictureView
            figure={figure}
            readout={(x, y) => lab.call("readout", x, y)}
            onPick={starts ? pick : undefined}
          />
        </div>
      )}
      {starts && <p className="hint figure-hint">Click a point to start a run from it.</p>}
    </div>
  );
}

function TablePart({ inquiry: { lab }, result, part: { index } }: PartProps): ReactNode {
  const { value: grid, fault } = useAsked(() => lab.call("grid", index), [result]);
  return (
    <div className="figure-room" style={{ maxWidth: grid && grid.columns * WIDEST_COLUMN }}>
      {fault && <p className="empty">{fault}</p>}
      {grid && <GridView grid={grid} cells={(rows, columns) => lab.call("cells", index, rows, columns)} />}
    </div>
  );
}

function FindingsPart({ result: { findings } }: PartProps): ReactNode {
  return (
    <div className="outcome-findings">
      <div>
        <Findings findings={findings} />
      </div>
      {findings.some(({ nodes }) => nodes.length > 0) && <NetView />}
    </div>
  );
}

function NetPart({ inquiry: { lab }, result }: PartProps): ReactNode {
  return <ShadedNet shadings={result.shadings} nodesOf={(index) => lab.call("shading", index)} />;
}

const VIEWS = { figure: FigurePart, net: NetPart, table: TablePart, findings: FindingsPart };

export function PartView(props: PartProps): ReactNode {
  const View = VIEWS[props.part.kind];
  return <View {...props} />;
}
