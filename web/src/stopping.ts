import { byId } from "./dom.ts";
import type { RunningJob } from "./job.ts";

/** A job that has not stopped by then can be abandoned. */
const PATIENCE_MS = 4000;

let patience: number | undefined;

export function offerStop(id: string, label: string, job: RunningJob, abandoned: () => void): void {
  const stop = byId(id);
  const offer = (text: string, onclick: (() => void) | null) =>
    Object.assign(stop, { textContent: text, onclick });
  const abandon = () => {
    job.end();
    abandoned();
  };
  clearTimeout(patience);
  stop.hidden = false;
  offer(label, () => {
    job.stop();
    offer("Stopping…", null);
    patience = window.setTimeout(() => offer("Stop waiting", abandon), PATIENCE_MS);
  });
}

/** The keyboard's place passes to `heir`. */
export function withdraw(id: string, heir: string): void {
  if (document.activeElement === byId(id)) byId(heir).focus();
  byId(id).hidden = true;
}
