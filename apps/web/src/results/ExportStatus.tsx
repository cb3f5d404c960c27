import type { ExportProgress } from "@hypetri/lab";
import { type ReactNode, useEffect, useState } from "react";
import { Button } from "../controls/index.ts";
import { lab } from "../lab/lab.ts";
import { useExport } from "./export.ts";

/** A file that takes less is ready before anything is said. */
const ASKING_MS = 300;

function Writing({ name }: { readonly name: string }): ReactNode {
  const [progress, setProgress] = useState<ExportProgress>();
  useEffect(() => {
    const timer = setInterval(() => {
      setProgress((known) => known ?? {});
      lab()
        .call("exportProgress")
        .then(setProgress, () => undefined);
    }, ASKING_MS);
    return () => clearInterval(timer);
  }, []);
  if (!progress) return undefined;
  const { frames, bytes } = progress;
  const detail = frames ? `frame ${frames.done + 1} of ${frames.all}` : bytes && `${Math.ceil(bytes / 1e6)} MB`;
  return (
    <div className="export-status row" role="status" aria-label="Progress of the export">
      <span className="grow truncate">Writing {name}</span>
      <span className="muted">{detail || ""}</span>
      <progress aria-label="Written" value={frames && frames.done / frames.all} />
      <Button aria-label="Stop the export" onClick={() => void lab().call("stopExport")}>
        Stop
      </Button>
    </div>
  );
}

/** The file that is being made, and how far it has got. */
export function ExportStatus(): ReactNode {
  const { name } = useExport();
  return name && <Writing key={name} name={name} />;
}
