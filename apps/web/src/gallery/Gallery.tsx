import type { Net } from "@hypetri/core";
import { drawPage, NODE_SIZE } from "@hypetri/views/drawing";
import { FolderOpen, History, Palette, Plus, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { showAnalysis } from "../analyse/inquiries.ts";
import { ArcView, NodeView } from "../canvas/elements.tsx";
import { Button, IconButton } from "../controls/index.ts";
import { drafts } from "../files/drafts/index.ts";
import { installOpened, newModel, openDraft, openWithDialog } from "../files/open.tsx";
import type { DraftSummary } from "../server/protocol.ts";
import { simulate } from "../shell/menus.tsx";
import { choose } from "../shell/questions.tsx";
import { useFile } from "../state/file.ts";
import { attempt } from "../state/notices.ts";
import { override } from "../state/setup.ts";
import { useTheme } from "../state/theme.ts";
import { useAnswer } from "../workers/useAnswer.ts";
import { loadExamples, type Example } from "./examples.ts";
import { type Group, GROUPS } from "./presets.ts";
import "./gallery.css";

/** A small net is not blown up beyond this width. */
const LEAST_PICTURE = 260;

function Thumbnail({ net }: { readonly net: Net }): ReactNode {
  const common = { theme: useTheme(), labelled: false };
  const { nodes, arcs } = drawPage(net);
  // The drawing's own bounds hold the labels, which are left out here.
  const points = [...nodes, ...arcs.flatMap((arc) => arc.points)];
  const extent = (axis: "x" | "y", least: number): [start: number, length: number] => {
    const [from, to] = [Math.min, Math.max].map((pick) => pick(...points.map((point) => point[axis])));
    const length = Math.max(least, to - from + 2 * NODE_SIZE);
    return [(from + to - length) / 2, length];
  };
  const [[x, width], [y, height]] = [extent("x", LEAST_PICTURE), extent("y", 0)];
  return (
    <svg className="thumbnail" viewBox={`${x} ${y} ${width} ${height}`} aria-hidden>
      {arcs.map((arc) => (
        <ArcView key={arc.key} drawing={arc} {...common} />
      ))}
      {nodes.map((node) => (
        <NodeView key={node.key} drawing={node} {...common} />
      ))}
    </svg>
  );
}

function runExample({ fileName, opened, preset: { trialValues = {}, analysis } }: Example): Promise<void> {
  installOpened({ name: fileName }, opened);
  useFile.setState({ asRead: "other" });
  for (const [name, value] of Object.entries(trialValues)) override(name, value);
  return analysis ? showAnalysis(analysis.name) : simulate();
}

function Card({ example }: { readonly example: Example }): ReactNode {
  const { title, summary, opened } = example;
  const { net } = opened;
  return (
    <li>
      <button type="button" className="card" onClick={() => attempt(() => runExample(example))}>
        <Thumbnail net={net} />
        <span className="row">
          <strong className="grow truncate">{title}</strong>
          <span className="badge">{net.colours ? "coloured" : net.netClass}</span>
        </span>
        <span className="hint">{summary}</span>
      </button>
    </li>
  );
}

function Examples({ group }: { readonly group: Group }): ReactNode {
  const examples = useAnswer(() => loadExamples(group), [group]).value;
  if (!examples) return null;
  return (
    <section>
      <h2>{group.title}</h2>
      <ul className="cards" aria-label={group === GROUPS[0] ? "Examples" : `Examples: ${group.title}`}>
        {examples.map((example) => (
          <Card key={example.title} example={example} />
        ))}
      </ul>
    </section>
  );
}

function UnsavedWork(): ReactNode {
  const [deletions, setDeletions] = useState(0);
  const unsaved = useAnswer(() => drafts.unsaved(), [deletions]).value ?? [];
  const discard = async (draft: DraftSummary): Promise<void> => {
    if (!(await choose(`Discard the changes to ${draft.name}?`, <p>They are not in any file.</p>, ["Discard"]))) return;
    await drafts.discard(draft);
    setDeletions(deletions + 1);
  };
  if (unsaved.length === 0) return null;
  return (
    <section>
      <h2>Unsaved work</h2>
      <ul className="drafts" aria-label="Unsaved work">
        {unsaved.map((draft) => (
          <li key={draft.id} className="row side-list">
            <button type="button" onClick={() => attempt(() => openDraft(draft))}>
              <History aria-hidden />
              <span className="grow truncate">{draft.name}</span>
              <span className="hint">
                {new Date(draft.time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })}
              </span>
            </button>
            <IconButton icon={Trash2} label={`Discard ${draft.name}`} onClick={() => attempt(() => discard(draft))} />
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Gallery(): ReactNode {
  return (
    <div className="scroll gallery">
      <header>
        <div className="grow">
          <h1>Hypetri</h1>
          <p className="muted">
            Draw, simulate and fit hybrid Petri nets. Drop a model, an archive or a Spike script here to open it.
          </p>
        </div>
        <Button icon={FolderOpen} onClick={() => attempt(openWithDialog)}>
          Open a file
        </Button>
        <Button icon={Palette} onClick={() => newModel(true)}>
          New coloured net
        </Button>
        <Button variant="primary" icon={Plus} onClick={() => newModel()}>
          New net
        </Button>
      </header>
      <UnsavedWork />
      {GROUPS.map((group) => (
        <Examples key={group.title} group={group} />
      ))}
    </div>
  );
}
