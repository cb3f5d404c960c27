import { counted } from "@hypetri/core";
import { Plus, Table2, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, Checkbox, IconButton } from "../controls/index.ts";
import { chooseDataFile } from "../data/DataPages.tsx";
import { changeDataSet } from "../data/keep.ts";
import { pageOfDataSet, showTablePage } from "../data/pages.ts";
import { useNet } from "../state/document.ts";
import { changeAnalysis, useDataSets, useStoredAnalysis } from "../state/setup.ts";
import { ANALYSES } from "./choice.ts";

function DataSets({ analysis }: { readonly analysis: string }): ReactNode {
  const [net, dataSets] = [useNet(), useDataSets()];
  const takesProblems = ANALYSES.some(({ name, unpack }) => name === analysis && unpack);
  const problem = takesProblems ? net.setup?.analyses?.find(({ files }) => files)?.files : undefined;
  return (
    <>
      {problem && (
        <Button onClick={() => changeAnalysis(analysis, { files: problem })}>
          <span className="truncate">Take {problem[0].name}</span>
        </Button>
      )}
      {dataSets.length === 0 && <p className="hint">Drop measurements on the window, or paste their cells.</p>}
      {dataSets.map((dataSet) => (
        <div key={dataSet.name} className="row data-set">
          <Checkbox
            label={dataSet.name}
            checked={!dataSet.unused}
            onChange={(used) => changeDataSet("Choose measurements", dataSet, { unused: !used })}
          />
          <IconButton
            icon={Table2}
            label={`Show ${dataSet.name}`}
            onClick={() => showTablePage(pageOfDataSet(dataSet.name))}
          />
        </div>
      ))}
      <Button icon={Plus} onClick={() => chooseDataFile({ use: "measurements" })}>
        Add measurements…
      </Button>
    </>
  );
}

/** What an analysis is given beside the model: its measurements, or a problem's files. `holds` is what it says of them. */
export function FilesField({ analysis, holds }: { readonly analysis: string; readonly holds: string }): ReactNode {
  const [problem, ...named] = useStoredAnalysis(analysis).files ?? [];
  return (
    <div className="stack" role="group" aria-label="Data">
      <h4 title={holds}>Data</h4>
      {problem ? (
        <>
          <div className="row data-set">
            <span className="grow">{problem.name}</span>
            <IconButton
              icon={X}
              label={`Remove ${problem.name}`}
              onClick={() => changeAnalysis(analysis, { files: [] })}
            />
          </div>
          <p className="hint" title={named.map(({ name }) => name).join("\n")}>
            This problem and its {counted(named.length, "file")} give the measurements, the unknowns and their bounds.
          </p>
        </>
      ) : (
        <DataSets {...{ analysis }} />
      )}
    </div>
  );
}
