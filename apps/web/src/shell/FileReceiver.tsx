import { useEffect, useState, type ChangeEvent, type ReactNode } from "react";
import { fileInput, openFiles } from "../files/open.tsx";
import { attempt } from "../state/notices.ts";

type DroppedItem = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

async function sourceOf(item: DroppedItem): Promise<File | FileSystemFileHandle | null> {
  // Both have to be asked for while the event lasts. With a handle, the file can be saved in place.
  const [file, asked] = [item.getAsFile(), item.getAsFileSystemHandle?.()];
  const handle = await asked?.catch(() => null);
  if (handle?.kind === "directory") throw new Error(`${handle.name} is a folder: drop the files in it`);
  return (handle as FileSystemFileHandle | null) ?? file;
}

async function openDropped(items: readonly DroppedItem[]): Promise<void> {
  await openFiles((await Promise.all(items.map(sourceOf))).filter((source) => source !== null));
}

function onChosen({ target }: ChangeEvent<HTMLInputElement>): void {
  const [files, { onFile }] = [[...(target.files ?? [])], fileInput];
  fileInput.onFile = undefined;
  if (files.length > 0) void attempt(() => (onFile ? onFile(files[0]) : openFiles(files)));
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
      if (event.type === "drop") void attempt(() => openDropped(items));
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
      {hovering && <div className="drop-zone">Drop the file to open it</div>}
    </>
  );
}
