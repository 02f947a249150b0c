// The page's end of a worker.
import { load } from "./load.ts";
import type { Job, Question, Report, Task } from "./protocol.ts";

const LARGEST_FILE_MB = 250;

let built: Promise<{ script: string; module: Job["module"] }> | undefined;

export function prepareSolver(): NonNullable<typeof built> {
  // A page that was opened as a file can start a worker only from a blob.
  built ??= load<{ worker: string; module: string }>("solver").then(({ worker, module }) => {
    const text = atob(module);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    const script = URL.createObjectURL(new Blob([worker], { type: "text/javascript" }));
    return { script, module: bytes };
  });
  return built;
}

function refusal(question: Question, task: Task): string | undefined {
  const files = Object.values(question.sources).map(({ file }) => file.size);
  const size = Math.ceil(Math.max(...files, task.kind === "verify" ? task.proof.size : 0) / 1e6);
  if (size <= LARGEST_FILE_MB) return undefined;
  return (
    `This file is too large for a browser: it has ${size} MB, and the page takes up to ` +
    `${LARGEST_FILE_MB} MB. The boucle program reads larger ones.`
  );
}

export class RunningJob {
  private worker?: Worker;
  private ended = false;
  wasStopped = false;
  private readonly lease = URL.createObjectURL(new Blob(["held"]));

  constructor(question: Question, task: Task, listen: (report: Report) => void) {
    const hear = (report: Report) => {
      if (!this.ended) listen(report);
    };
    this.start(question, task, hear).catch((error: unknown) => {
      hear({ kind: "failure", text: error instanceof Error ? error.message : String(error) });
    });
  }

  private async start(question: Question, task: Task, hear: (report: Report) => void) {
    const tooLarge = refusal(question, task);
    if (tooLarge) throw new Error(tooLarge);
    const { script, module } = await prepareSolver();
    if (this.ended) return;
    this.worker = new Worker(script);
    this.worker.onmessage = ({ data }: MessageEvent<Report>) => hear(data);
    this.worker.onerror = () =>
      hear({ kind: "failure", text: "this browser cannot run the solver" });
    this.worker.postMessage({ task, question, module, lease: this.lease } satisfies Job);
    if (this.wasStopped) this.stop();
  }

  /** The job then reports the best that it has. */
  stop(): void {
    this.wasStopped = true;
    this.worker?.postMessage("stop");
    URL.revokeObjectURL(this.lease);
  }

  /** Asks for a report of the kind "file". `form` is a boucle_form. */
  write(form: number): void {
    this.worker?.postMessage(form);
  }

  /** Nothing more is heard of it. */
  end(): void {
    this.ended = true;
    URL.revokeObjectURL(this.lease);
    this.worker?.terminate();
  }
}
