// A search tells only the length of its best tour until it ends. So that the map is not bare
// meanwhile, a second search is stopped early for its tour.
import { byId } from "./dom.ts";
import { RunningJob } from "./job.ts";
import { hasPlaces } from "./layout.ts";
import { showMap } from "./map.ts";
import type { Network, Progress, Question } from "./protocol.ts";

const SECONDS = 1;
/** A larger file is not worth the memory of reading it twice. */
const LARGEST_FILE = 5e6;

let job: RunningJob | undefined;

function isRipe({ seconds, length }: Progress): boolean {
  return seconds > SECONDS && length !== undefined;
}

/** To be told each progress of the real search. */
export function considerDraft(question: Question, network: Network, progress: Progress): void {
  const isSmall = question.sources.input.file.size <= LARGEST_FILE;
  if (job || !isRipe(progress) || !isSmall || !hasPlaces(network)) return;
  job = new RunningJob(question, { kind: "solve" }, (report) => {
    if (report.kind === "progress" && isRipe(report)) job?.stop();
    if (report.kind !== "result") return;
    job?.end();
    showMap(network, report);
    byId("map-note").textContent = "An early tour. The search goes on.";
  });
}

export function dropDraft(): void {
  job?.end();
  job = undefined;
}
