import type { Graphic, LabelKind, Outline } from "@hypetri/core";
import { appearancesOf, DEFAULT_LOOK, restyle, showLabel, type EditorState, type Look } from "@hypetri/editor";
import { NODE_SIZE, paintOf } from "@hypetri/views/drawing";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, Checkbox, Field, IconButton, NumberInput, Section, Select } from "../controls/index.ts";
import { runCommand, useEditor } from "../state/document.ts";
import { useTheme } from "../state/theme.ts";
import { PreferredLook } from "./PreferredLook.tsx";
import { TIMING_NAMES } from "./TimingFields.tsx";

const OUTLINES: readonly Outline[] = ["plain", "double", "dotted", "dashed", "dash-dot"];

interface LabelChoice {
  readonly kind: LabelKind;
  readonly title: string;
  readonly shown: boolean;
}

/** The labels that the selection has, each as its first bearer shows it. */
function labelsOf({ net, selection }: EditorState): LabelChoice[] {
  const choices = new Map<LabelKind, LabelChoice>();
  const offer = ({ labels }: Graphic, kind: LabelKind, title: string, usual = true): void => {
    if (!choices.has(kind)) choices.set(kind, { kind, title, shown: labels?.[kind] ? !labels[kind].hidden : usual });
  };
  const bearers: Graphic[] = [];
  for (const { role, owner, graphic } of appearancesOf(net, selection.graphics)) {
    if (role === "note") continue;
    bearers.push(graphic);
    offer(graphic, "name", "Name");
    if (role === "place") offer(graphic, "marking", "Marking");
    if (role === "place" && net.colours) offer(graphic, "colourSet", "Colour set");
    if (role === "transition")
      offer(graphic, "timing", TIMING_NAMES[owner.kind], owner.kind === "deterministic" || owner.kind === "scheduled");
    if (role === "transition" && net.colours) offer(graphic, "guard", "Guard");
    if (role !== "coarse") offer(graphic, "id", "Number", false);
  }
  const arc = net.arcs.find(({ id }) => selection.arcs.has(id))?.graphics?.[0];
  if (arc) offer(arc, "weight", net.colours ? "Expression" : "Arc weight");
  const first = bearers.at(0) ?? arc;
  if (first) offer(first, "comment", "Comment", false);
  return [...choices.values()];
}

export function LabelsSection(): ReactNode {
  const labels = labelsOf(useEditor());
  const show = (kind: LabelKind, shown: boolean): unknown =>
    runCommand(shown ? "Show label" : "Hide label", ({ net, selection }) => showLabel(net, selection, kind, shown));
  if (labels.length === 0) return null;
  return (
    <Section title="Labels shown" folded={false}>
      <div className="pairs" role="group" aria-label="Labels shown">
        {labels.map(({ kind, title, shown }) => (
          <Checkbox key={kind} label={title} checked={shown} onChange={(on) => show(kind, on)} />
        ))}
      </div>
    </Section>
  );
}

function change(look: Look, merge?: string): void {
  runCommand("Change look", ({ net, selection }) => restyle(net, selection, look), merge);
}

function ColourField({
  label,
  field,
  value,
  usual,
}: {
  label: string;
  field: "pen" | "brush";
  value?: string;
  usual: string;
}): ReactNode {
  return (
    <Field label={label}>
      <div className="row">
        <input
          type="color"
          aria-label={label}
          value={value ?? usual}
          onChange={({ target }) => change({ [field]: target.value }, field)}
        />
        <span className="grow muted">{value ?? "as in the notation"}</span>
        {value && (
          <IconButton
            icon={X}
            label={`Reset the ${label.toLowerCase()}`}
            onClick={() => change({ [field]: undefined })}
          />
        )}
      </div>
    </Field>
  );
}

export function LookSection(): ReactNode {
  const { net, selection } = useEditor();
  const theme = useTheme();
  const nodes = appearancesOf(net, selection.graphics);
  const node = nodes.find(({ role }) => role !== "note")?.graphic;
  const arc = net.arcs.find(({ id }) => selection.arcs.has(id))?.graphics?.[0];
  const first = nodes.at(0)?.graphic ?? arc;
  return (
    <Section title="Look" folded={false}>
      <ColourField label="Pen" field="pen" value={first?.pen} usual={paintOf("ink", theme)} />
      {node && <ColourField label="Brush" field="brush" value={node.brush} usual={paintOf("paper", theme)} />}
      {(node ?? arc) && (
        <Field label="Thickness">
          <NumberInput
            value={first?.thickness}
            min={0.25}
            max={20}
            placeholder="as in the notation"
            onCommit={(thickness) => change({ thickness })}
          />
        </Field>
      )}
      {node && (
        <>
          <Field label="Size">
            <div className="row">
              <NumberInput
                label="Width"
                value={node.width}
                min={2}
                max={1000}
                placeholder={String(NODE_SIZE)}
                onCommit={(width) => change({ width })}
              />
              ×
              <NumberInput
                label="Height"
                value={node.height}
                min={2}
                max={1000}
                placeholder={String(NODE_SIZE)}
                onCommit={(height) => change({ height })}
              />
            </div>
          </Field>
          <Field label="Outline">
            <Select
              value={node.outline ?? "plain"}
              options={OUTLINES}
              onChange={(outline) => change({ outline: outline === "plain" ? undefined : outline })}
            />
          </Field>
        </>
      )}
      {arc && (
        <Field label="Arc style">
          <Select
            value={arc.spline ? "spline" : "line"}
            options={["line", "spline"]}
            onChange={(style) => change({ spline: style === "spline" || undefined })}
          />
        </Field>
      )}
      {Object.keys(DEFAULT_LOOK).some((key) => first && key in first) && (
        <Button onClick={() => change(DEFAULT_LOOK)}>Back to the notation</Button>
      )}
      <PreferredLook />
    </Section>
  );
}
