import { createAnalysisService, createGameService, createLabService } from "@hypetri/lab";
import { createDataService } from "@hypetri/lab/data";
import { serveWebWorker, standardPlugins, webWorkers, Workbench } from "@hypetri/standard";
import { type Endpoint, wrap } from "comlink";
import { hireWorker, type Hiring } from "../lab/hiring.ts";
import { plugins } from "../plugins.ts";
import { createStudyService } from "../study/service.ts";
import { createModelService } from "./model-service.ts";
import { serve } from "./remote.ts";

/** A workbench whose threads the page hires, and what tells the page the news. */
function labParts(): [Workbench, (news: unknown) => void] {
  const page = wrap<{ hire(hiring: Hiring): void; tell(news: unknown): void }>(self as Endpoint);
  const hire = webWorkers(() => hireWorker((hiring) => void page.hire(hiring)));
  return [new Workbench({ plugins: [...plugins, hire] }), (news) => void page.tell(news)];
}

const ROLES = {
  lab: () => serve(createLabService(...labParts())),
  analysis: () => serve(createAnalysisService(...labParts())),
  study: () => serve(createStudyService(...labParts())),
  simulation() {
    self.onmessage = ({ data }: MessageEvent<MessagePort>) => serveWebWorker([...standardPlugins, ...plugins], data);
  },
  model: () => serve(createModelService(new Workbench({ plugins }))),
  data: () => serve(createDataService()),
  game: () => serve(createGameService(new Workbench({ plugins }))),
};

export type Role = keyof typeof ROLES;

ROLES[self.name as Role]();
