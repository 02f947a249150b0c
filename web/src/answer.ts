// The headline, and the chart on which tour and bound close in.
import { byId, counted, fill, make, show } from "./dom.ts";
import { type Figure, type Progress, type Remark, type Result, TOO_LARGE } from "./protocol.ts";
import { interpret, remarkElements } from "./remarks.ts";
import { state } from "./state.ts";

const CHART = { width: 300, height: 70, margin: 4 };
const MOST_SAMPLES = 600;
const LEAST_SECONDS_CHARTED = 2;

let samples: Progress[] = [];

export function withUnit(figure?: Figure): string {
  return figure ? [figure.text, state.network?.unit].filter(Boolean).join(" ") : "–";
}

/** Rounded up, so that an open gap never reads as 0%. */
function gapText({ length, bound }: Progress): string {
  if (!length?.units || !bound) return "–";
  const gap = (length.units - bound.units) / Math.abs(length.units);
  return `${(Math.ceil(gap * 1e4) / 100).toFixed(2)}%`;
}

function headline(mood: string, title: string, badge: string, ...more: HTMLElement[]): void {
  byId("answer").className = mood;
  const heading = make(
    "div",
    "headline",
    make("h2", "", title),
    badge !== "" && make("span", "badge", badge),
  );
  fill(byId("verdict"), heading, ...more);
}

export function showWorking(title: string): void {
  samples = [];
  show("closing", false);
  headline("working", title, "", make("p", "", "This runs on your own device."));
}

function drawChart(now: Progress): void {
  const { width, height, margin } = CHART;
  const lengths = samples.flatMap(({ length }) => length?.units ?? []);
  const bounds = samples.flatMap(({ bound }) => bound?.units ?? []);
  const best = now.length?.units ?? now.bound?.units ?? 0;
  // The first figures can be far off, and would flatten the rest.
  const reach = Math.max(5 * (best - (now.bound?.units ?? best)), 0.03 * Math.abs(best));
  const top = Math.min(Math.max(best, ...lengths), best + reach);
  const bottom = Math.max(Math.min(best, ...bounds), best - reach);
  const steps = (key: "length" | "bound") =>
    samples.flatMap((sample, i) => {
      const figure = sample[key];
      if (!figure) return [];
      const share = Math.max(0, Math.min(1, (top - figure.units) / (top - bottom || 1)));
      const y = margin + share * (height - 2 * margin);
      return [sample, samples[i + 1] ?? sample].map(
        (at) => `${(width * at.seconds) / now.seconds},${y}`,
      );
    });
  const draw = (id: string, points: string[]) =>
    byId(id).setAttribute("d", points.length ? `M${points.join(" ")}` : "");
  draw("tour-line", steps("length"));
  draw("bound-line", steps("bound"));
  const both = Math.min(lengths.length, bounds.length) * 2;
  draw(
    "gap-area",
    both ? [...steps("length").slice(-both), ...steps("bound").slice(-both).reverse()] : [],
  );
}

export function showProgress(now: Progress): void {
  if (!now.seconds) return;
  if (samples.length === MOST_SAMPLES) samples = samples.filter((_, i) => i % 2 === 0);
  samples.push(now);
  show("closing", samples.length > 2);
  byId("best").textContent = withUnit(now.length);
  byId("bound").textContent = withUnit(now.bound);
  byId("gap").textContent =
    `${gapText(now)} after ${now.seconds.toFixed(now.seconds < 10 ? 1 : 0)} s`;
  drawChart(now);
}

function tourText({ closed, tour, stages, departure }: Result): string {
  const shape = `${closed ? "A round trip" : "A one-way trip"} of ${counted(tour.length, "stop")}`;
  const last = stages.at(-1);
  if (!departure || !last) return `${shape}.`;
  return `${shape}, from ${departure} to ${last.departure || last.arrival}.`;
}

export function showResult(result: Result): void {
  const say = (text: string) => make("p", "", text);
  const memory = result.outOfMemory ? [say(TOO_LARGE)] : [];
  showProgress(result);
  if (result.status === "optimal") {
    if (result.seconds < LEAST_SECONDS_CHARTED) show("closing", false);
    headline("proved", withUnit(result.length), "Proved shortest", say(tourText(result)));
  } else if (result.status === "feasible") {
    const bound = result.bound ? ` No tour is shorter than ${withUnit(result.bound)}.` : "";
    headline(
      "stopped",
      withUnit(result.length),
      "Best so far",
      say(tourText(result) + bound),
      ...memory,
    );
  } else if (result.status === "unknown") {
    headline("stopped", "Stopped", "", say("A tour was neither found nor ruled out."), ...memory);
  } else {
    show("closing", false);
    headline(
      "failed",
      "There is no tour",
      "",
      ...remarkElements({ text: result.reason }, "choice"),
    );
  }
}

export function showFailure(failure: Remark): void {
  const asks = interpret(failure).choices.length > 0;
  const [question, refusal] = state.network
    ? ["One more thing is needed", "This cannot be worked out"]
    : ["How should this be read?", "This file cannot be read"];
  const title = asks ? question : refusal;
  show("closing", false);
  headline(asks ? "asking" : "failed", title, "", ...remarkElements(failure, "choice"));
}

export function showAbandoned(): void {
  headline("stopped", "Stopped", "", make("p", "", "It ended without an answer."));
}
