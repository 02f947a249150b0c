// The list of stages beside the map.
import { button, byId, fill, make, show } from "./dom.ts";
import { showCity } from "./map.ts";
import { cityLabel, type Network, type Result, type Stage } from "./protocol.ts";

const ROWS_AT_A_TIME = 500;
const MOST_NAMED_BETWEEN = 6;

function timesOf({ arrival, wait, departure }: Stage): string {
  const waits = wait && /[1-9]/.test(wait);
  const times = [
    arrival && `arrive ${arrival}`,
    waits && `wait ${wait}`,
    departure && `leave ${departure}`,
  ];
  return times.filter(Boolean).join(" · ");
}

function decimalsOf(length: string): number {
  return length.split(".")[1]?.length ?? 0;
}

/** With zeros at the end, so that the decimal points line up. */
function padded(length: string, decimals: number): string {
  const lacking = decimals - decimalsOf(length);
  return lacking > 0 ? `${length}${lacking === decimals ? "." : ""}${"0".repeat(lacking)}` : length;
}

/** With revisits, the cities that each stage passes. */
function citiesBetween({ tour, route }: Result): number[][] {
  const between: number[][] = [];
  for (const city of route) {
    if (city === tour[between.length]) between.push([]);
    else between.at(-1)?.push(city);
  }
  return between;
}

export function showStages(network: Network, result: Result): void {
  const { tour, stages, departure } = result;
  const between = citiesBetween(result);
  const decimals = stages.reduce((most, { length }) => Math.max(most, decimalsOf(length)), 0);
  const via = (cities: number[] = []) => {
    if (cities.length > MOST_NAMED_BETWEEN) return `via ${cities.length} places`;
    return cities.length ? `via ${cities.map((city) => cityLabel(network, city)).join(", ")}` : "";
  };
  const row = (i: number) => {
    const stop = i % tour.length;
    const city = tour[stop] ?? 0;
    const stage = stages[i - 1];
    const name = button(cityLabel(network, city), () => showCity(city), "name");
    // One stop of the tab key serves the whole list.
    name.tabIndex = i ? -1 : 0;
    name.dir = "auto";
    const passed = via(between[i - 1]);
    const times = stage ? timesOf(stage) : departure && `leave ${departure}`;
    return make(
      "tr",
      "",
      make("td", "", make("span", stop ? "number" : "number first", String(stop + 1))),
      make(
        "td",
        "",
        name,
        passed && make("small", "", passed),
        times && make("small", "times", times),
      ),
      make("td", "", stage && padded(stage.length, decimals)),
      make("td", "", stage && padded(stage.total, decimals)),
    );
  };
  const body = make("tbody", "");
  const extend = () => {
    const end = Math.min(body.rows.length + ROWS_AT_A_TIME, stages.length + 1);
    for (let i = body.rows.length; i < end; i++) body.append(row(i));
    more.hidden = end > stages.length;
  };
  const more = button("Show more stages", extend);
  extend();
  body.onkeydown = (event) => {
    const current = (event.target as Element).closest("tr");
    const next = {
      ArrowDown: current?.nextElementSibling,
      ArrowUp: current?.previousElementSibling,
    }[event.key];
    next?.querySelector("button")?.focus();
    if (next) event.preventDefault();
  };
  const headers = ["", "Stop", network.unit ?? "Length", "Total"].map((text) =>
    make(text ? "th" : "td", "", text),
  );
  fill(
    byId("stages"),
    make("table", "", make("thead", "", make("tr", "", ...headers)), body),
    more,
  );
  show("stages", tour.length);
}
