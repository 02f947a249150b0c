// Takes a file in, and answers the question anew whenever it changes.
import "leaflet/dist/leaflet.css";
import "./page.css";
import deliveries from "../../examples/deliveries.csv";
import sample from "../../examples/sample.in";
import stages from "../../examples/tour-de-france.csv";
import towns from "../../examples/towns.csv";
import { showAbandoned, showFailure, showProgress, showResult, showWorking } from "./answer.ts";
import { byId, control, fill, make, pickFile, reveal, show } from "./dom.ts";
import { clearDownloads, deliver, showDownloads } from "./downloads.ts";
import { prepareSolver, RunningJob } from "./job.ts";
import { clearMap, connectMap, showDraft, showMap } from "./map.ts";
import type { Network, Report } from "./protocol.ts";
import { connectQuestion, showQuestion } from "./question.ts";
import { connectReading, previewTable, showReading } from "./reading.ts";
import { remarkElements } from "./remarks.ts";
import { showStages } from "./stages.ts";
import { changed, freshState, setHours, setReading, state, wholeQuestion } from "./state.ts";
import { offerStop, withdraw } from "./stopping.ts";

/** The last answer stays in place, dimmed, for so long and until the file is read. */
const STALE_MS = 600;

const EXAMPLES: Record<string, [name: string, text: string, prepare?: () => void]> = {
  france: [
    "tour-de-france.csv",
    stages,
    () => {
      state.question.sources.places = { file: new File([towns], "towns.csv"), reading: {} };
    },
  ],
  deliveries: [
    "deliveries.csv",
    deliveries,
    () => {
      setHours("input");
      state.hours.timing.speed = "18";
    },
  ],
  contest: ["sample.in", sample],
};

let job: RunningJob | undefined;
let staleness: number | undefined;

function showControls(): void {
  showReading();
  showQuestion();
}

/** The network alone, or else the rows that could not be read. */
function showWithoutResult(network?: Network): void {
  for (const id of ["stages", "takeaway"]) show(id, false);
  show("picture", network);
  show("unread", !network && state.rows.length);
  if (network) showMap(network);
  else fill(byId("unread"), previewTable());
}

function setStale(stale: boolean): void {
  clearTimeout(staleness);
  for (const id of ["picture", "takeaway"]) byId(id).classList.toggle("stale", stale);
  byId("takeaway").inert = stale;
}

function endJobs(): void {
  job?.end();
  clearDownloads();
}

function answer(): void {
  const question = wholeQuestion();
  const notes: HTMLElement[] = [];
  let network: Network | undefined;
  let late = false;
  let isCleared = false;
  const clearOldAnswer = () => {
    isCleared = true;
    setStale(false);
    fill(byId("notes"), ...notes);
    showWithoutResult(network);
  };
  const settle = (canGoOn: boolean) => {
    setStale(false);
    fill(byId("notes"), ...notes);
    withdraw("stop", "verdict");
    show("again", canGoOn);
  };
  const abandoned = () => {
    settle(true);
    showWithoutResult(network);
    showAbandoned();
  };
  const listen = (report: Report) => {
    switch (report.kind) {
      case "table":
        if (report.role === "input") state.rows = report.rows;
        break;
      case "workbook":
        state.sheets[report.role] = report.sheets;
        if (report.role === "input") state.rows = [];
        break;
      case "note":
        notes.push(make("li", "", ...remarkElements(report, "quiet")));
        break;
      case "network":
        state.network = network = report;
        showControls();
        showWorking("Searching…");
        if (late) clearOldAnswer();
        break;
      case "progress":
        showProgress(report);
        break;
      case "draft":
        if (!isCleared) clearOldAnswer();
        showDraft(report, question.start);
        break;
      case "result":
        if (!network) break;
        settle(report.status === "feasible" || report.status === "unknown");
        showResult(report);
        showStages(network, report);
        showDownloads(running, question, network, report);
        show("unread", false);
        show("picture", true);
        showMap(network, report);
        break;
      case "failure":
        running.end();
        state.network = network;
        settle(false);
        showControls();
        showWithoutResult(network);
        if (running.wasStopped && !network) abandoned();
        else showFailure(report);
        break;
      case "file":
        deliver(report.content);
    }
  };
  endJobs();
  const running = (job = new RunningJob(question, { kind: "solve" }, listen));
  showControls();
  showWorking("Reading…");
  offerStop("stop", "Stop with the best so far", running, abandoned);
  withdraw("again", "stop");
  setStale(true);
  staleness = window.setTimeout(() => {
    late = true;
    if (network) clearOldAnswer();
  }, STALE_MS);
}

function showWorkspace(shown: boolean): void {
  endJobs();
  setStale(false);
  clearMap();
  show("welcome", !shown);
  show("workspace", shown);
  show("start-over", shown);
  reveal(shown ? "file-name" : "choose");
  scrollTo(0, 0);
}

function begin(file: File, prepare?: () => void): void {
  Object.assign(state, freshState(file), { network: undefined });
  prepare?.();
  showWorkspace(true);
  showWithoutResult();
  fill(byId("notes"));
  byId<HTMLDetailsElement>("reading").open = false;
  // On a phone, the answer should be in sight.
  byId<HTMLDetailsElement>("question").open = matchMedia("(min-width: 800px)").matches;
  changed();
}

function beginWithCells(text: string): void {
  // A spreadsheet parts its cells by tabs, whatever blanks and commas they hold.
  const widths = new Set(text.match(/.+/g)?.map((line) => line.split("\t").length));
  begin(new File([text], "Pasted cells"), () => {
    if (widths.size === 1 && !widths.has(1)) setReading("input", "separator", "\t");
  });
}

function connectIntake(): void {
  byId("choose").onclick = () => pickFile(begin);
  byId("start-over").onclick = () => showWorkspace(false);
  byId("paste").onsubmit = (event) => {
    event.preventDefault();
    beginWithCells(control("cells").value);
  };
  for (const card of document.querySelectorAll<HTMLElement>("[data-example]")) {
    const [name = "", text = "", prepare] = EXAMPLES[card.dataset.example ?? ""] ?? [];
    card.onclick = () => begin(new File([text], name), prepare);
  }
  document.onpaste = ({ target, clipboardData }) => {
    if (byId("welcome").hidden || target === byId("cells")) return;
    const text = clipboardData?.getData("text/plain");
    if (text) beginWithCells(text);
    else if (clipboardData?.files[0]) begin(clipboardData.files[0]);
  };
  document.ondragover =
    document.ondragleave =
    document.ondrop =
      (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        document.body.classList.toggle("dropping", event.type === "dragover");
        if (event.type === "drop" && event.dataTransfer.files[0])
          begin(event.dataTransfer.files[0]);
      };
}

connectIntake();
connectReading();
connectQuestion();
connectMap();
addEventListener("question", answer);
byId("again").onclick = answer;
// A failure is told when the solver is first needed.
prepareSolver().catch(() => undefined);
