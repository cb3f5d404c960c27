import type { InputFile, Net, Step } from "@hypetri/core";
import {
  conductStudy,
  createTableService,
  type OpenedStudy,
  openProblem,
  type StudyNews,
  type TableService,
} from "@hypetri/lab/study";
import type { StudyEvent, Workbench } from "@hypetri/standard";
import { layOut } from "@hypetri/views/drawing";
import { folderOf, type Neighbourhood } from "../files/neighbours.ts";
import { LIMITS } from "../lab/limits.ts";

export type StudyService = TableService & {
  openProblem(file: InputFile, beside: Neighbourhood): Promise<OpenedStudy | undefined>;
  run(file: InputFile, beside: Neighbourhood): Promise<void>;
  archive(net: Net, steps: readonly Step[], files: readonly InputFile[]): Promise<Uint8Array>;
  zip(files: readonly { readonly path: string; readonly content: Blob }[]): Promise<Uint8Array>;
};

export function createStudyService(workbench: Workbench, tell: (news: StudyNews) => void): StudyService {
  return {
    ...createTableService(),
    async openProblem(file, beside) {
      const opened = await openProblem(workbench, file, folderOf(beside, "study"));
      return opened && { ...opened, net: await layOut(opened.net) };
    },
    run: (file, beside) => conductStudy(workbench, file, { folder: folderOf(beside, "study"), limits: LIMITS }, tell),
    async archive(net, steps, files) {
      const { archiveSteps } = await import("@hypetri/studies");
      const onEvent = (event: StudyEvent): unknown => event.type !== "model" && event.type !== "step" && tell(event);
      return archiveSteps(workbench, net, steps, { files, limits: LIMITS, onEvent });
    },
    async zip(files) {
      const { zipSync } = await import("fflate");
      const entries = files.map(
        async ({ path, content }) => [path, new Uint8Array(await content.arrayBuffer())] as const,
      );
      return zipSync(Object.fromEntries(await Promise.all(entries)));
    },
  };
}
