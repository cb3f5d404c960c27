import { isUsageError, type Net, type Step } from "@hypetri/core";
import { dataSetsOf, type Trial } from "@hypetri/lab";
import { type AnalysisFacts, analysisStepOf, commandLineOf, stepOnFile } from "@hypetri/lab/steps";
import { Copy, Download, SquareTerminal } from "lucide-react";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { Button, IconButton } from "../controls/index.ts";
import { download } from "../files/download.ts";
import { baseName, type FileState, useFile } from "../state/file.ts";
import { attempt, describeError, notify } from "../state/notices.ts";
import { workbench } from "../workbench.ts";
import { ask } from "../workers/ask.ts";
import "./command.css";

/** A file that the line names, and that has to be saved before it runs. */
interface Needed {
  readonly name: string;
  content(): Promise<string | Uint8Array>;
}

interface Line {
  readonly text?: string;
  readonly needs: readonly Needed[];
  readonly remark: string;
}

function lineOf(step: Step, net: Net, { name, format, saved, asRead = saved?.net }: FileState): Line {
  if (step.model !== undefined) {
    const remark =
      "Run it in the problem’s folder. It reads the model there, without the changes and settings of this page.";
    const { seed } = net.settings;
    return {
      text: commandLineOf(workbench, { ...(seed !== undefined && { seed }), ...step }, name),
      needs: [],
      remark,
    };
  }
  const data = dataSetsOf(net).filter((set) => step.data?.includes(set.name));
  const needs = data.map(({ name, text }): Needed => ({ name, content: async () => text }));
  const onFile = format && asRead && asRead !== "other" && stepOnFile(step, net, asRead);
  if (onFile) {
    const remark =
      needs.length > 0 ? `It reads the data from files. Save them beside ${name}.` : `Run it where ${name} is.`;
    return { text: commandLineOf(workbench, onFile, name), needs, remark };
  }
  const model: Needed = {
    name: `${baseName()}.hypetri.json`,
    content: async () => (await ask("write", [net, { format: "native" }])).content,
  };
  const remark = `No saved file holds the model as it ran. Save ${needs.length > 0 ? "it and the data" : "it"} first.`;
  return { text: commandLineOf(workbench, step, model.name), needs: [model, ...needs], remark };
}

interface CommandLineProps {
  /** The trial that gave the result. */
  readonly trial: Trial;
  /** It may throw a UsageError, which is shown in the line's place. */
  readonly step: () => Step;
  /** Whether the result is only a part of what the line gives. */
  readonly partial?: boolean;
}

/** A command on one faint line. A click shows all of it, with the files that it needs. */
export function CommandText({ text, needs, remark, partial }: Line & Pick<CommandLineProps, "partial">): ReactNode {
  const [open, setOpen] = useState(false);
  const code = useRef<HTMLElement>(null);
  const copy = async (line: string): Promise<void> => {
    if (needs.length > 0) setOpen(true);
    try {
      await navigator.clipboard.writeText(line);
      notify("Copied the command line.");
    } catch {
      getSelection()?.selectAllChildren(code.current as HTMLElement);
      notify("The browser does not let the page copy. The line is selected, for you to copy it.");
    }
  };
  return (
    <div className={open ? "command-line open" : "command-line"} role="group" aria-label="Command line">
      <div className="row">
        <IconButton
          icon={SquareTerminal}
          label="The command line"
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        />
        <p className="grow" onClick={() => setOpen(true)}>
          {!open && needs.length > 0 && "Once saved: "}
          {text === undefined ? remark : <code ref={code}>{text}</code>}
        </p>
        {text !== undefined && <IconButton icon={Copy} label="Copy the command line" onClick={() => copy(text)} />}
      </div>
      {open && text !== undefined && (
        <div className="row needs">
          <span>
            {remark}
            {partial && " It goes on to the end, which this result has not reached."}
          </span>
          {needs.map(({ name, content }) => (
            <Button key={name} icon={Download} onClick={() => attempt(async () => download(name, await content()))}>
              {name}
            </Button>
          ))}
        </div>
      )}
    </div>
  );
}

/** The command that gives a result. */
export function CommandLine({ trial, step, partial }: CommandLineProps): ReactNode {
  const file = useFile();
  const line = useMemo((): Line => {
    try {
      return lineOf(step(), trial.net, file);
    } catch (error) {
      if (!isUsageError(error)) throw error;
      return { needs: [], remark: describeError(error) };
    }
  }, [step, trial, file]);
  return <CommandText {...line} partial={partial} />;
}

/** The command line of an analysis, from what it was asked and the trial that it ran on. */
export function AnalysisCommand({
  trial,
  partial,
  ...facts
}: Omit<CommandLineProps, "step"> & AnalysisFacts): ReactNode {
  return <CommandLine trial={trial} partial={partial} step={() => analysisStepOf(trial, facts)} />;
}
