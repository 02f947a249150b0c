// Does one job, and then writes its result in any form that the page asks for by number.
import instantiate, { type Solver } from "built:solver";
import { canceller, type Canceller, hearStop } from "./cancel.ts";
import { type Job, type Question, type Report, type Role, TOO_LARGE } from "./protocol.ts";

const PROOF = "proof.gz";

interface Log {
  kind: "log";
  error?: string;
  line: number;
  outOfMemory: boolean;
  notes?: string[];
}

/** Ends a job whose failure has been reported. */
class Reported extends Error {}

let solver: Solver;
let cancel: Canceller;
let role: Role | undefined;
let notesSent = 0;
let network: Report | undefined;

function send(report: Report): void {
  postMessage(report);
}

function takeLog(log: Log): void {
  for (const text of log.notes?.slice(notesSent) ?? []) send({ kind: "note", text, role });
  notesSent = log.notes?.length ?? 0;
  if (log.outOfMemory) send({ kind: "failure", text: TOO_LARGE });
  else if (log.error) send({ kind: "failure", text: log.error, role, line: log.line });
}

function takeLine(line: string): void {
  const report = JSON.parse(line) as Report | Log | { kind: undefined };
  if (report.kind === "log") takeLog(report);
  else if (report.kind === "network") network = report;
  // The library's own description has no kind, and completes ours.
  else if (!report.kind) send({ ...report, ...network } as Report);
  else send({ ...report, role } as Report);
}

function writer(take: (bytes: Uint8Array<ArrayBuffer>) => void): number {
  return solver.addFunction((_user, start, size) => {
    take(solver.HEAPU8.slice(start, start + size));
    return 1;
  }, "iiii");
}

function lineWriter(): number {
  const decoder = new TextDecoder();
  let line = "";
  return writer((bytes) => {
    const text = decoder.decode(bytes, { stream: true });
    line += text;
    if (!text.endsWith("\n")) return;
    takeLine(line);
    line = "";
  });
}

/** Calls a function of web/solver/steps.c. An empty string is NULL. */
async function step(name: string, ...values: (string | number | boolean)[]): Promise<void> {
  const words = values.map((value) =>
    value && typeof value === "string" ? solver.allocateUTF8(value) : Number(value),
  );
  const error = await cancel.wrap(solver.asm[`page_${name}`]!)(...words);
  solver.asm.page_report_log!(error);
  if (error) throw new Reported();
}

async function open(file: Blob): Promise<void> {
  const bytes = await file.arrayBuffer().catch(() => {
    const text = "the file could not be read; if it was changed or moved, choose it again";
    send({ kind: "failure", text, role });
    throw new Reported();
  });
  solver.FS.writeFile("file", new Uint8Array(bytes), { canOwn: true });
  await step("open", "file");
}

/** False if there is no such file. */
async function openSource({ sources }: Question, wanted: Role): Promise<boolean> {
  const source = sources[wanted];
  role = source && wanted;
  if (!source) return false;
  await open(source.file);
  await step("set", "role", wanted);
  const { sheet, ...reading } = source.reading;
  if (sources.input.reading.sheet) await step("set", "sheet", sources.input.reading.sheet);
  if (sheet && wanted !== "input") await step("set", "sheet", `${wanted}=${sheet}`);
  for (const [option, value] of Object.entries(reading)) await step("set", option, value);
  return true;
}

/** In the program's order, so that the answers are the same. */
async function pose(question: Question): Promise<void> {
  await openSource(question, "input");
  if (question.sources.hours) await step("set", "with-hours", "");
  await step("read_input", question.caseNumber);
  if (await openSource(question, "places")) await step("read_places");
  if (await openSource(question, "stops")) await step("read_stops");
  role = undefined;
  await step("describe");

  await step("set_shape", question.open, question.revisit);
  if (question.start) await step("ask", "start", question.start, "");
  if (question.end) await step("ask", "end", question.end, "");
  for (const city of question.skip) await step("ask", "skip", city, "");
  for (const pair of question.before) await step("ask", "before", ...pair);

  const { timing } = question;
  if (!timing) return;
  if (timing.times) {
    await openSource(question, "input");
    await step("set", "times", timing.times);
    await step("read_times");
  }
  const hasTable = await openSource(question, "hours");
  await step("read_hours", hasTable, timing.depart, timing.stay, timing.speed, timing["time-unit"]);
  role = undefined;
}

async function work({ task, question, module, lease }: Job): Promise<void> {
  solver = await instantiate({ wasmBinary: module, locateFile: () => "" });
  // The checker's setjmp runs through JavaScript, which cannot pause.
  cancel = canceller(lease, task.kind !== "verify");
  await step("start", lineWriter(), solver.addFunction(cancel.callback, "ii"));
  await pose(question);
  if (task.kind === "verify") {
    await open(task.proof);
    await step("verify");
  } else if (task.kind === "solve") {
    await step("solve", "");
  } else {
    await step("solve", PROOF);
    const exists = solver.FS.readdir(".").includes(PROOF);
    if (exists) send({ kind: "file", content: new Blob([solver.FS.readFile(PROOF)]) });
    else send({ kind: "failure", text: "the search ended before it had anything on record" });
  }
}

async function write(form: number): Promise<void> {
  const parts: BlobPart[] = [];
  const keep = writer((bytes) => parts.push(bytes));
  await step("write", form, keep);
  send({ kind: "file", content: new Blob(parts) });
}

onmessage = async ({ data }: MessageEvent<Job | number | "stop">) => {
  try {
    if (data === "stop") hearStop();
    else if (typeof data === "number") await write(data);
    else await work(data);
  } catch (error) {
    if (error instanceof Reported) return;
    const text = error instanceof RangeError ? TOO_LARGE : `the solver failed: ${String(error)}`;
    send({ kind: "failure", text });
  }
};
