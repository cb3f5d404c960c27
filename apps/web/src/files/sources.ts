/** A file that was dropped or chosen. With a handle, it can be saved in place. */
export type Source = File | FileSystemFileHandle;

/** Files that came together, by their paths. Those of a folder begin with its name. */
export type Sources = ReadonlyMap<string, Source>;

type DroppedItem = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };
type Folder = FileSystemDirectoryHandle & { values(): AsyncIterable<FileSystemHandle> };
type Entry = FileSystemHandle | FileSystemEntry;

const MOST_FILES = 2000;

export function byName(sources: readonly Source[]): Sources {
  return new Map(sources.map((source) => [source.name, source]));
}

export async function filesOf(sources: Sources): Promise<Map<string, File>> {
  const files = new Map<string, File>();
  for (const [path, source] of sources) files.set(path, source instanceof File ? source : await source.getFile());
  return files;
}

/** The files by their paths from the folder of one of them. */
export function seenFrom(path: string, files: ReadonlyMap<string, File>): Map<string, File> {
  const folder = path.split("/").slice(0, -1);
  return new Map(
    [...files].map(([other, file]) => {
      const parts = other.split("/");
      const shared = [...folder, undefined].findIndex((part, i) => part !== parts[i]);
      return [[...folder.slice(shared).fill(".."), ...parts.slice(shared)].join("/"), file];
    }),
  );
}

async function* childrenOf(folder: Entry): AsyncGenerator<Entry> {
  if ("kind" in folder) return yield* (folder as Folder).values();
  const reader = (folder as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    yield* batch;
  }
}

async function gather(entry: Entry, path: string, sources: Map<string, Source>): Promise<void> {
  if (sources.size >= MOST_FILES) throw new Error(`more than ${MOST_FILES} files were dropped: drop a smaller folder`);
  if ("kind" in entry ? entry.kind === "directory" : entry.isDirectory) {
    for await (const child of childrenOf(entry))
      if (!child.name.startsWith(".")) await gather(child, `${path}/${child.name}`, sources);
  } else if ("kind" in entry) sources.set(path, entry as FileSystemFileHandle);
  else sources.set(path, await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)));
}

/** What was dropped, with all that is in its folders. It has to be called while the event lasts. */
export async function dropped(items: readonly DroppedItem[]): Promise<Sources> {
  const asked = items.map((item) => ({
    file: item.getAsFile(),
    entry: item.webkitGetAsEntry(),
    handle: item.getAsFileSystemHandle?.().catch(() => null),
  }));
  const sources = new Map<string, Source>();
  for (const { file, entry, handle } of asked) {
    const found = (await handle) ?? (entry?.isDirectory ? entry : undefined);
    if (found) await gather(found, found.name, sources);
    else if (file) sources.set(file.name, file);
  }
  return sources;
}
