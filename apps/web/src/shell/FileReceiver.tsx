import { useEffect, useState, type ChangeEvent, type ReactNode } from "react";
import { fileInput, openFiles } from "../files/open.tsx";
import { byName, dropped } from "../files/sources.ts";
import { attempt } from "../state/notices.ts";

function onChosen({ target }: ChangeEvent<HTMLInputElement>): void {
  const [files, { onFile }] = [[...(target.files ?? [])], fileInput];
  fileInput.onFile = undefined;
  if (files.length > 0) void attempt(() => (onFile ? onFile(files[0]) : openFiles(byName(files))));
  // Otherwise the same file could not be chosen twice in a row.
  target.value = "";
}

/** Takes the files that are chosen in the dialog or dropped anywhere on the window. */
export function FileReceiver(): ReactNode {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      setHovering(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      const items = [...event.dataTransfer.items].filter(({ kind }) => kind === "file");
      if (event.type === "drop") void attempt(async () => openFiles(await dropped(items)));
    };
    const controller = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, onDrag, { capture: true, signal: controller.signal });
    return () => controller.abort();
  }, []);
  return (
    <>
      <input
        type="file"
        aria-label="Model file"
        hidden
        multiple
        ref={(element) => void (fileInput.element = element)}
        onChange={onChosen}
      />
      {hovering && <div className="drop-zone">Drop a model or a study to open it, or data to add them</div>}
    </>
  );
}
