// How a busy worker learns that it should stop. It hears no messages, and sharing memory takes
// special headers from a server. But it can see at any time that the page has revoked a blob's
// address. In a page that was opened as a file it may not see the page's blobs at all: there the
// solver pauses now and then, to let messages in.

const POLL_MS = 50;

type Call = (...values: number[]) => number | Promise<number>;

const pausing = WebAssembly as unknown as {
  Suspending?: new (callback: Call) => Call;
  promising: (call: Call) => Call;
};

export interface Canceller {
  /** A boucle_cancel_fn. */
  callback: Call;
  /** Every function that may lead to the callback must be called through this. */
  wrap: (call: Call) => Call;
}

let stopped = false;

export function hearStop(): void {
  stopped = true;
}

function isHeld(lease: string): boolean {
  const request = new XMLHttpRequest();
  request.open("GET", lease, false);
  try {
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

export function canceller(lease: string, mayPause: boolean): Canceller {
  let polled = performance.now();
  const isDue = () => {
    const due = !stopped && performance.now() - polled > POLL_MS;
    if (due) polled = performance.now();
    return due;
  };
  const seesLease = isHeld(lease);
  if (seesLease || !mayPause || !pausing.Suspending) {
    const callback = () => {
      if (seesLease && isDue()) stopped = !isHeld(lease);
      return Number(stopped);
    };
    return { callback, wrap: (call) => call };
  }
  // Unlike a timer, a channel comes back without delay.
  const { port1, port2 } = new MessageChannel();
  const pause = () =>
    new Promise<number>((resume) => {
      port1.onmessage = () => resume(Number(stopped));
      port2.postMessage(null);
    });
  const callback = new pausing.Suspending(() => (isDue() ? pause() : Number(stopped)));
  return { callback, wrap: pausing.promising };
}
