// The map. Its colours are in page.css.
import * as L from "leaflet";
import { withUnit } from "./answer.ts";
import { button, byId, control, fill, make, show } from "./dom.ts";
import { hasPlaces, layOut, linesThrough, type Spot } from "./layout.ts";
import { load } from "./load.ts";
import { cityLabel, cityName, type Draft, type Network, type Result } from "./protocol.ts";
import { leaveOut, setEnd } from "./question.ts";

const MOST_PINS = 300;
const MOST_DOTS = 100_000;
/** Closer in, the outlines are too coarse to be true. */
const LAST_ZOOM_OF_OUTLINES = 9.5;
const CLICK_RADIUS = 20;
const CONTROLS_WIDTH = 56;
/** Steps up and to the right. */
const SIDES = { right: [0, 1], left: [0, -1], above: [1, 0], below: [-1, 0] } as const;
type Side = keyof typeof SIDES;

const streets = L.tileLayer("https://tile.openstreetmap.org/{z}/{x}/{y}.png", {
  maxZoom: 19,
  attribution: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
}).on("tileerror", () => {
  byId("map-note").textContent = "The streets could not be loaded.";
});
const land = L.layerGroup([], { attribution: "Natural Earth" });
const drawing = L.layerGroup();

let outlines: Promise<unknown> | undefined;
let map: L.Map | undefined;
let shown: { network: Network; spots: (Spot | null)[]; bounds: L.LatLngBounds } | undefined;
let pins: { pin: HTMLElement; sides: Side[] }[] = [];
let wasMoved = false;

async function loadOutlines(): Promise<void> {
  const { polygons } = await load<{ polygons: Spot[][][] }>("outlines");
  for (const turn of [-360, 0, 360]) {
    const moved = polygons.map((rings) =>
      rings.map((ring) => ring.map(([y, x]): Spot => [y, x + turn])),
    );
    land.addLayer(L.polygon(moved, { className: "land", pane: "land", interactive: false }));
  }
}

function showBackground(): void {
  if (!map || !shown) return;
  const { onGlobe } = shown.network;
  const withStreets = onGlobe && control("streets").checked;
  const withLand = onGlobe && !withStreets && map.getZoom() <= LAST_ZOOM_OF_OUTLINES;
  if (withLand) outlines ??= loadOutlines();
  map[withStreets ? "addLayer" : "removeLayer"](streets);
  map[withLand ? "addLayer" : "removeLayer"](land);
  byId("map").classList.toggle("sea", withLand);
  byId("privacy").textContent = withStreets
    ? "OpenStreetMap sees which area you view"
    : "No data leaves your browser";
}

/** Pins shrink to dots where they would overlap, and each name takes a free side or is left out. */
function declutter(): void {
  const frame = byId("map").getBoundingClientRect();
  const taken: DOMRect[] = [];
  const claim = (box: DOMRect) => {
    const free = taken.every(
      (o) =>
        o.left >= box.right || o.right <= box.left || o.top >= box.bottom || o.bottom <= box.top,
    );
    if (free) taken.push(box);
    return free;
  };
  for (const { pin } of pins) pin.dataset.side = "right";
  const measured = pins.map(({ pin, sides }) => {
    const { x, y } = pin.getBoundingClientRect();
    return { pin, sides, x, y, width: pin.lastElementChild?.clientWidth ?? 0 };
  });
  const whole = measured.filter(({ pin, x, y }) => {
    const fits = claim(new DOMRect(x - 8, y - 8, 16, 16));
    pin.classList.toggle("crowded", !fits);
    pin.dataset.side = "none";
    return fits;
  });
  for (const cover of document.querySelectorAll(".leaflet-control, .on-map"))
    taken.push(cover.getBoundingClientRect());
  for (const { pin, sides, x, y, width } of whole) {
    const free = sides.find((side) => {
      const [up, right] = SIDES[side];
      const left = x - width / 2 + right * (13 + width / 2);
      const inside = left > frame.left && left + width < frame.right;
      return inside && claim(new DOMRect(left - 2, y - 7 - 20 * up, width + 4, 14));
    });
    pin.dataset.side = free ?? "none";
  }
}

/** For a name: first the sides that are farthest from the lines to these neighbours. */
function bestSides([y, x]: Spot, neighbours: Spot[]): Side[] {
  const crowding = (side: Side) => {
    const [up, right] = SIDES[side];
    const cosines = neighbours.map(
      ([toY, toX]) => (up * (toY - y) + right * (toX - x)) / (Math.hypot(toY - y, toX - x) || 1),
    );
    // A name above or below is wide enough to meet lines that leave at a slant.
    return Math.max(0.7, ...cosines.map((cosine) => cosine + 0.4 * Math.abs(up)));
  };
  return (Object.keys(SIDES) as Side[]).sort((a, b) => crowding(a) - crowding(b));
}

export function showCity(city: number): void {
  const spot = shown?.spots[city];
  if (!map || !shown || !spot) return;
  const name = cityName(shown.network, city);
  const content = make(
    "div",
    "popup",
    make("b", "", name),
    button("Start here", () => setEnd("start", name)),
    button("End here", () => setEnd("end", name)),
    button("Leave out", () => leaveOut(name)),
  );
  byId("map").scrollIntoView({ block: "nearest" });
  map.openPopup(content, spot, { closeButton: false });
}

function showNearestCity({ layerPoint }: L.LeafletMouseEvent): void {
  let [nearest, least] = [-1, CLICK_RADIUS];
  shown?.spots.forEach((spot, city) => {
    const distance = (spot && map?.latLngToLayerPoint(spot).distanceTo(layerPoint)) ?? Infinity;
    if (distance < least) [nearest, least] = [city, distance];
  });
  showCity(nearest);
}

function fit(): void {
  if (!map || !shown?.bounds.isValid()) return;
  map.invalidateSize();
  const side = Math.min(64, map.getSize().x / 8);
  const maxZoom = shown.network.onGlobe ? 16 : 3;
  map.fitBounds(shown.bounds, {
    paddingTopLeft: [Math.max(side, CONTROLS_WIDTH), 52],
    paddingBottomRight: [side, 44],
    maxZoom,
    animate: false,
  });
  wasMoved = false;
}

function createMap(onGlobe: boolean): L.Map {
  const crs = onGlobe ? L.CRS.EPSG3857 : L.CRS.Simple;
  const made = L.map("map", {
    crs,
    zoomSnap: 0,
    minZoom: onGlobe ? 0 : -2,
    maxZoom: 19,
    zoomAnimation: false,
  });
  made.createPane("land").style.zIndex = "150";
  made.attributionControl.setPrefix(false);
  if (onGlobe) L.control.scale({ imperial: false }).addTo(made);
  const whole = Object.assign(button("⤢", fit, "fit"), {
    ariaLabel: "Show the whole tour",
    title: "Show the whole tour",
  });
  L.DomEvent.disableClickPropagation(whole);
  Object.assign(new L.Control({ position: "topleft" }), { onAdd: () => whole }).addTo(made);
  made.on("zoomend", showBackground).on("moveend", declutter).on("click", showNearestCity);
  return made.on("dragstart zoomstart keydown", () => (wasMoved = true)).addLayer(drawing);
}

function draw({ network, spots }: NonNullable<typeof shown>, result?: Partial<Result>): void {
  const { tour = [], route = [], culprits = [], closed = false } = result ?? {};
  const spotsOf = (cities: number[]) => cities.map((city) => spots[city]).filter((spot) => !!spot);
  const passed = spotsOf(route.length && hasPlaces(network) ? route : tour);
  const line = (points: Spot[][], className: string, smoothFactor = 1) =>
    drawing.addLayer(L.polyline(points, { className, smoothFactor, interactive: false }));
  // A line of no length with round ends is a dot, and one path holds any number of those.
  const dots = (at: Spot[], className: string) =>
    line(
      at.map((spot) => [spot, spot]),
      className,
      0,
    );

  drawing.clearLayers();
  const all = spots.filter((spot) => !!spot);
  const stride = Math.ceil(all.length / MOST_DOTS);
  const size = all.length > MOST_PINS ? " fine" : "";
  dots(
    all.filter((_, i) => i % stride === 0),
    `dots${size}`,
  );
  line(
    linesThrough(closed ? passed.concat(passed.slice(0, 1)) : passed, network.onGlobe),
    `tour${tour.length > MOST_PINS ? size : ""}`,
  );
  if (culprits.length > MOST_PINS) dots(spotsOf(culprits), "dots culprit");

  const others = tour.length || all.length > MOST_PINS ? [] : [...spots.keys()];
  const pinned = tour.length ? tour : [...new Set([...culprits, ...others])];
  pins = pinned.slice(0, pinned.length > MOST_PINS ? 1 : undefined).flatMap((city, i) => {
    const spot = spots[city];
    if (!spot) return [];
    const kind = tour.length
      ? i
        ? "number"
        : "number first"
      : culprits.includes(city)
        ? "number culprit"
        : "plain";
    const mark = make("span", kind, tour.length ? String(i + 1) : kind === "plain" ? "" : "!");
    const name = cityLabel(network, city);
    const html = make("div", "pin", mark, make("span", "label", name));
    const icon = L.divIcon({ html, className: "", iconSize: [0, 0] });
    drawing.addLayer(
      L.marker(spot, { icon, interactive: false, keyboard: false, zIndexOffset: -100 * i }),
    );
    const neighbours = [tour.at(i - 1), tour[(i + 1) % tour.length]].filter(
      (other) => other !== undefined,
    );
    return { pin: html, sides: bestSides(spot, spotsOf(neighbours)) };
  });
}

export function showMap(network: Network, result?: Result): void {
  const spots = layOut(network, result);
  const bounds = L.latLngBounds(spots.filter((spot) => !!spot));
  const before = shown;
  if (before?.network.onGlobe !== network.onGlobe) clearMap();
  shown = { network, spots, bounds };
  map ??= createMap(network.onGlobe);
  map.closePopup();
  if (!wasMoved || !before?.bounds.equals(bounds)) fit();
  draw(shown, result);
  showBackground();
  declutter();
  show("streets-field", network.onGlobe);
  const ring = "No coordinates were given, so the stops stand on a ring.";
  fill(byId("map-note"), !hasPlaces(network) && ring);
}

/** Draws over the network that is shown, and leaves the view and any popup alone. */
export function showDraft({ tour, closed, length }: Draft, start: string): void {
  if (!shown) return;
  const { network } = shown;
  const at = Math.max(0, closed ? tour.findIndex((city) => cityName(network, city) === start) : 0);
  draw(shown, { tour: tour.slice(at).concat(tour.slice(0, at)), closed });
  const note = make("span", "", `A tour of ${withUnit(length)}. The search goes on.`);
  // A screen reader should not tell each step.
  note.ariaHidden = "true";
  fill(byId("map-note"), note);
  declutter();
}

export function clearMap(): void {
  control("streets").checked = false;
  showBackground();
  drawing.clearLayers();
  map?.remove();
  map = shown = undefined;
  wasMoved = false;
}

export function connectMap(): void {
  byId("streets").onchange = () => {
    fill(byId("map-note"));
    showBackground();
  };
  new ResizeObserver(() => {
    if (!byId("map").clientWidth) return;
    if (wasMoved) map?.invalidateSize();
    else fit();
  }).observe(byId("map"));
}
