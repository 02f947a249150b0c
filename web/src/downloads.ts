// Every form of the result, and the proof.
import { withUnit } from "./answer.ts";
import { button, byId, fill, make, pickFile, show } from "./dom.ts";
import { RunningJob } from "./job.ts";
import { hasPlaces } from "./layout.ts";
import type { Network, Question, Report, Result, Task } from "./protocol.ts";
import { remarkElements } from "./remarks.ts";
import { offerStop, withdraw } from "./stopping.ts";

type Need = "tour" | "places" | "globe";

/** `form` is a boucle_form. */
const FORMS: [label: string, use: string, ending: string, form: number, ...needs: Need[]][] = [
  ["Spreadsheet", "The stages as CSV", ".csv", 3, "tour"],
  ["Page to print", "The map, the stages and links to map apps, as HTML", ".html", 11],
  ["Picture", "The map as SVG", ".svg", 5],
  ["GPX", "For a GPS or a cycling app", ".gpx", 9, "tour", "globe"],
  ["KML", "For Google Earth or My Maps", ".kml", 10, "tour", "globe"],
  ["GeoJSON", "For mapping programs", ".geojson", 6, "places"],
  ["Text", "The stages as plain text", ".txt", 1],
  ["JSON", "For programs", ".json", 2],
  ["TSPLIB", "A tour file for other solvers", ".tour", 4, "tour"],
  ["Concorde", "A solution file for Concorde", ".sol", 12, "tour"],
  ["Length", "The length alone", "-length.txt", 0],
];

let proving: RunningJob | undefined;
let stem = "";
/** The names of the files that were asked for, in their order. */
let awaited: string[] = [];

function save(content: Blob, name: string): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(make("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function deliver(content: Blob): void {
  save(content, awaited.shift() ?? stem);
}

function claimOf({ status, length, bound, reason }: Result): HTMLElement {
  if (status === "invalid") return make("p", "refuted", `This proof does not hold: ${reason}.`);
  const claim =
    status === "infeasible"
      ? "there is no tour"
      : status === "optimal"
        ? `the shortest tour has length ${withUnit(length)}`
        : `no tour is shorter than ${withUnit(bound)}`;
  return make("p", "checked", `Checked in this page: ${claim}.`);
}

function runProof(question: Question, task: Task, ours = false): void {
  const say = (text: string) => fill(byId("proof"), make("p", "", text));
  const finish = (...outcome: HTMLElement[]) => {
    proving?.end();
    fill(byId("proof"), ...outcome);
    delete byId("proof").dataset.progress;
    withdraw("stop-proof", "proof");
    show("prove", byId("save-proof").hidden);
  };
  const listen = (report: Report) => {
    if (report.kind === "progress" && report.bound) {
      // The style sheet shows it, so that a screen reader does not tell each step.
      byId("proof").dataset.progress = `It shows at least ${withUnit(report.bound)} so far.`;
    } else if (report.kind === "file") {
      byId("save-proof").onclick = () => save(report.content, `${stem}.proof.gz`);
      runProof(question, { kind: "verify", proof: report.content }, true);
    } else if (report.kind === "result") {
      if (ours) show("save-proof", report.status !== "invalid");
      finish(claimOf(report));
    } else if (report.kind === "failure") {
      finish(...remarkElements({ text: `No proof was checked: ${report.text}` }));
    }
  };
  proving?.end();
  proving = new RunningJob(question, task, listen);
  delete byId("proof").dataset.progress;
  say(task.kind === "prove" ? "Writing the proof…" : "Checking the proof…");
  offerStop("stop-proof", "Stop", proving, finish);
  // Half a check is worth nothing.
  if (task.kind === "verify") byId("stop-proof").onclick = () => finish();
  withdraw("prove", "stop-proof");
}

export function showDownloads(
  job: RunningJob,
  question: Question,
  network: Network,
  result: Result,
): void {
  const has = { tour: result.tour.length > 0, places: hasPlaces(network), globe: network.onGlobe };
  stem = `${question.sources.input.file.name.replace(/(\.\w+)?(\.gz)?$/, "")}-tour`;
  const buttons = FORMS.filter(([, , , , ...needs]) => needs.every((need) => has[need])).map(
    ([label, title, ending, form]) => {
      const ask = () => {
        awaited.push(stem + ending);
        job.write(form);
      };
      return Object.assign(button(label, ask), { title });
    },
  );
  fill(byId("forms"), ...buttons);

  const timed = question.timing !== undefined || network.format === "tsptw";
  show("proof-buttons", !timed);
  fill(
    byId("proof"),
    timed &&
      make(
        "p",
        "",
        "A tour with hours is proved by the search itself, which leaves no proof file.",
      ),
  );
  show("prove", true);
  byId("prove").onclick = () => runProof(question, { kind: "prove" });
  byId("check-proof").onclick = () =>
    pickFile((proof) => runProof(question, { kind: "verify", proof }));
  show("takeaway", true);
}

export function clearDownloads(): void {
  proving?.end();
  awaited = [];
  show("save-proof", false);
  show("stop-proof", false);
}
