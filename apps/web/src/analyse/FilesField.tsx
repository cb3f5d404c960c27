import { storedFilesOf } from "@hypetri/lab";
import { Plus } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Button } from "../controls/index.ts";
import { useNet } from "../state/document.ts";
import { asSentence, attempt } from "../state/notices.ts";
import { changeDataSets } from "../state/setup.ts";

/** One of the same name takes the place of the last. */
async function addFiles(input: HTMLInputElement): Promise<void> {
  const added = await Promise.all(
    Array.from(input.files ?? [], async (file) => ({ name: file.name, text: await file.text() })),
  );
  input.value = "";
  changeDataSets("Add data", (data) => [...new Map([...data, ...added].map((file) => [file.name, file])).values()]);
}

/** The files that an analysis is given beside the model. `holds` is what it says of them. */
export function FilesField({ analysis, holds }: { readonly analysis: string; readonly holds: string }): ReactNode {
  const [chooser, files] = [useRef<HTMLInputElement>(null), storedFilesOf(useNet(), analysis)];
  return (
    <div className="stack" role="group" aria-label="Data">
      <h4>Data</h4>
      {files.length === 0 && <p className="hint">{asSentence(holds)}</p>}
      {files.map(({ name }) => (
        <p key={name} className="truncate">
          {name}
        </p>
      ))}
      <Button icon={Plus} onClick={() => chooser.current?.click()}>
        Add a file
      </Button>
      <input
        ref={chooser}
        type="file"
        multiple
        hidden
        aria-label="Data file"
        onChange={({ target }) => void attempt(() => addFiles(target))}
      />
    </div>
  );
}
