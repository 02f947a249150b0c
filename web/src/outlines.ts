// The countries of Natural Earth, as a script of their own.
import { feature } from "topojson-client";
import atlas from "world-atlas/countries-50m.json";
import type { Spot } from "./layout.ts";

const world = atlas as unknown as Parameters<typeof feature>[0];
const countries = feature(world, "countries") as unknown as GeoJSON.FeatureCollection<
  GeoJSON.Polygon | GeoJSON.MultiPolygon
>;

/** A ring that crosses the antimeridian goes on past it. One that circles the pole is closed there. */
function unbroken(ring: GeoJSON.Position[]): Spot[] {
  let before = ring[0]?.[0] ?? 0;
  const first = before;
  const spots = ring.map(([longitude = 0, latitude = 0]): Spot => {
    before = longitude - 360 * Math.round((longitude - before) / 360);
    return [latitude, before];
  });
  return Math.abs(before - first) > 180 ? [...spots, [-90, before], [-90, first]] : spots;
}

export const polygons: Spot[][][] = countries.features
  .flatMap(({ geometry }) =>
    geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates,
  )
  .map((rings) => rings.map(unbroken));
