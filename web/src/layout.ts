// Where cities and outlines stand on the map, as Leaflet's [latitude, longitude] or [y, x].
import type { Network, Result } from "./protocol.ts";

export type Spot = [number, number];

/** A plane is scaled to this many units, which are pixels at zoom 0. */
const PLANE_SIZE = 256;
const MOST_ON_BARE_RING = 5000;

/** Moves longitudes by whole turns, so that the widest gap between them lies at the map's edge. */
function onGlobe(places: Network["places"]): (Spot | null)[] {
  const sorted = Float64Array.from(places.flatMap((place) => place?.[0] ?? [])).sort();
  let west = sorted[0] ?? 0;
  let widest = west + 360 - (sorted.at(-1) ?? 0);
  sorted.forEach((longitude, i) => {
    const gap = longitude - (sorted[i - 1] ?? longitude);
    if (gap > widest) [west, widest] = [longitude, gap];
  });
  return places.map((place) => place && [place[1], place[0] < west ? place[0] + 360 : place[0]]);
}

function inPlane(places: Network["places"]): (Spot | null)[] {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of places.filter((place) => place !== null))
    [left, right, bottom, top] = [
      Math.min(left, x),
      Math.max(right, x),
      Math.min(bottom, y),
      Math.max(top, y),
    ];
  const scale = PLANE_SIZE / (Math.max(right - left, top - bottom) || 1);
  return places.map((place) => place && [(place[1] - bottom) * scale, (place[0] - left) * scale]);
}

/** Clockwise from the top. */
function onRing(count: number, order: number[]): (Spot | null)[] {
  const spots = new Array<Spot | null>(count).fill(null);
  order.forEach((city, i) => {
    const angle = (2 * Math.PI * i) / order.length;
    spots[city] = [(PLANE_SIZE / 2) * Math.cos(angle), (PLANE_SIZE / 2) * Math.sin(angle)];
  });
  return spots;
}

export function hasPlaces(network: Network): boolean {
  return network.places.some(Boolean);
}

/** Cities without places stand on a ring: those of the tour, or else all, or else those at fault. */
export function layOut(network: Network, result?: Result): (Spot | null)[] {
  if (hasPlaces(network)) return (network.onGlobe ? onGlobe : inPlane)(network.places);
  if (result?.tour.length) return onRing(network.cities, result.tour);
  const isSmall = network.cities <= MOST_ON_BARE_RING;
  return onRing(
    network.cities,
    isSmall ? [...Array(network.cities).keys()] : (result?.culprits ?? []),
  );
}

/** The lines through these spots. A stage that is shorter round the back of the globe leaves the
 * map at one side, and comes in at the other. */
export function linesThrough(spots: Spot[], wraps: boolean): Spot[][] {
  const lines: Spot[][] = [[]];
  spots.forEach((spot, i) => {
    const before = spots[i - 1] ?? spot;
    const turn = wraps ? 360 * Math.round((spot[1] - before[1]) / 360) : 0;
    if (turn) {
      lines.at(-1)?.push([spot[0], spot[1] - turn]);
      lines.push([[before[0], before[1] + turn]]);
    }
    lines.at(-1)?.push(spot);
  });
  return lines;
}
