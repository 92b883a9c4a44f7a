/** Turns measured points into a saturation table that a reservoir simulator accepts. */
import { clamp, mean } from '../numbers.ts';
import { coreyAt, type KrPair } from '../relperm/fits.ts';
import type { FitEndPoints, RelpermFit, RelpermPoint } from '../results/curves.ts';

export interface SwofRow extends KrPair {
  waterSaturation: number;
  /** Where the row comes from, and what was done to it. */
  remarks: string[];
}

/** Rows lie at least this far apart, so that they still differ when printed. */
const CLOSEST = 1e-4;
const SPACING = 0.05;
/** Eclipse takes a kr up to 10⁻⁶ for none. */
const LEAST_MOBILE = 1e-5;
const FLUIDS = [
  ['krWater', 'krw'],
  ['krOil', 'krow'],
] as const;

function pointRows(points: RelpermPoint[]): SwofRow[] {
  const place = ({ waterSaturation }: RelpermPoint): number => Math.round(waterSaturation / CLOSEST);
  return [...new Set(points.map(place))].map((at) => {
    const twins = points.filter((point) => place(point) === at);
    const remarks = [twins.length > 1 ? `mean of ${twins.length} measured` : 'measured'];
    if (twins.some(({ converged }) => !converged)) remarks.push('not converged');
    if (twins.some(({ belowResolution }) => belowResolution.water)) remarks.push('krw below resolution');
    if (twins.some(({ belowResolution }) => belowResolution.oil)) remarks.push('krow below resolution');
    const [krWater, krOil] = FLUIDS.map(([kr]) => mean(twins.map((point) => point[kr])));
    return { waterSaturation: at * CLOSEST, krWater, krOil, remarks };
  });
}

/** The nearest series that never falls, in least squares: neighbours out of order are pooled. */
function nonDecreasing(values: number[]): number[] {
  const pools: number[][] = [];
  for (const value of values) {
    let pool = [value];
    while (pools.length > 0 && mean(pools[pools.length - 1]) > mean(pool))
      pool = [...(pools.pop() ?? []), ...pool];
    pools.push(pool);
  }
  return pools.flatMap((pool) => pool.map(() => mean(pool)));
}

function change(row: SwofRow, kr: keyof KrPair, value: number, remark: string): void {
  if (Math.abs(value - row[kr]) > 1e-9) row.remarks.push(remark);
  row[kr] = value;
}

function makeMonotone(rows: SwofRow[]): void {
  for (const [kr, name] of FLUIDS) {
    const rising = kr === 'krWater' ? rows : rows.toReversed();
    for (const row of rising) change(row, kr, Math.min(1, row[kr]), `${name} capped at 1`);
    const values = nonDecreasing(rising.map((row) => row[kr]));
    rising.forEach((row, i) => change(row, kr, values[i], `${name} forced monotone`));
  }
}

/** Water must be immobile in the first row, and oil in the last. */
function addEnds(rows: SwofRow[], fit: FitEndPoints | null): void {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const isFull = last.waterSaturation > 1 - CLOSEST / 2;
  if (first.waterSaturation === 0) change(first, 'krWater', 0, 'krw set to 0');
  if (isFull) change(last, 'krOil', 0, 'krow set to 0');
  if (first.waterSaturation > 0 && (first.krWater > 0 || first.krOil === 0)) {
    const isFitted = fit !== null && fit.irreducibleWaterSaturation < first.waterSaturation - CLOSEST;
    rows.unshift({
      waterSaturation: isFitted ? fit.irreducibleWaterSaturation : 0,
      krWater: 0,
      krOil: isFitted ? clamp(fit.krOilEndPoint, first.krOil, 1) : 1,
      remarks: [isFitted ? 'fitted end point' : 'oil alone, by definition'],
    });
  }
  const flooded = 1 - (fit?.residualOilSaturation ?? 0);
  if (fit && last.krOil > 0 && flooded > last.waterSaturation + CLOSEST && flooded < 1 - CLOSEST) {
    const krWater = clamp(fit.krWaterEndPoint, last.krWater, 1);
    rows.push({ waterSaturation: flooded, krWater, krOil: 0, remarks: ['fitted end point'] });
  }
  if (!isFull)
    rows.push({ waterSaturation: 1, krWater: 1, krOil: 0, remarks: ['water alone, by definition'] });
  // A simulator cannot move fluid through a saturation at which neither flows.
  for (const row of rows.slice(0, -1))
    if (row.krWater === 0 && row.krOil === 0) row.remarks.push('krow raised from 0');
  const floored = rows.findLastIndex(({ remarks }) => remarks.includes('krow raised from 0'));
  for (const row of rows.slice(0, floored + 1)) row.krOil = Math.max(row.krOil, LEAST_MOBILE);
}

/** Rows between two others take the fit's shape, stretched to pass through both. */
function between(from: SwofRow, to: SwofRow, shape: ((saturation: number) => KrPair) | null): SwofRow[] {
  const [low, high] = [from.waterSaturation, to.waterSaturation];
  const count = Math.max(1, Math.round((high - low) / SPACING));
  const isMeasured = [from, to].every(({ remarks }) => remarks[0].endsWith('measured'));
  return Array.from({ length: count - 1 }, (_, i) => {
    const straight = (i + 1) / count;
    const waterSaturation = low + straight * (high - low);
    const [krWater, krOil] = FLUIDS.map(([kr]) => {
      const [start, here, end] = [low, waterSaturation, high].map((at) => shape?.(at)[kr] ?? 0);
      const share = Math.abs(end - start) > 1e-9 ? (here - start) / (end - start) : straight;
      return from[kr] + share * (to[kr] - from[kr]);
    });
    return { waterSaturation, krWater, krOil, remarks: [isMeasured ? 'interpolated' : 'extrapolated'] };
  });
}

/** `points` are one stage's usable ones, by rising saturation, and at least one. */
export function swofRows(points: RelpermPoint[], fit: RelpermFit | undefined): SwofRow[] {
  const corey = fit?.corey ?? null;
  const rows = pointRows(points);
  makeMonotone(rows);
  addEnds(rows, corey);
  // Outside its mobile range a fit is flat, and has no shape to lend.
  const shapeOver = (from: SwofRow, to: SwofRow): ((saturation: number) => KrPair) | null => {
    if (!corey) return null;
    const starts = corey.irreducibleWaterSaturation <= from.waterSaturation + SPACING / 2;
    const ends = 1 - corey.residualOilSaturation >= to.waterSaturation - SPACING / 2;
    return starts && ends ? (saturation) => coreyAt(corey, saturation) : null;
  };
  return rows.flatMap((row, i) =>
    i === 0 ? row : [...between(rows[i - 1], row, shapeOver(rows[i - 1], row)), row],
  );
}

/** Pressures at rising saturations, from a curve of [water saturation, Pa]. Level beyond its ends; never rising. */
export function pressuresAt(saturations: number[], curve: [number, number][]): number[] {
  const sorted = curve.toSorted((a, b) => a[0] - b[0] || b[1] - a[1]);
  // Of the pressures that all leave the least water, the lowest is the one that reached it.
  const points = sorted.slice(sorted.findLastIndex(([saturation]) => saturation === sorted[0][0]));
  const pressures = saturations.map((saturation) => {
    const within = Math.min(saturation, points[points.length - 1][0]);
    const next = points.findIndex(([at]) => at >= within);
    if (next === 0) return points[0][1];
    const [[from, before], [to, after]] = [points[next - 1], points[next]];
    return before + ((within - from) / (to - from)) * (after - before);
  });
  return nonDecreasing(pressures.toReversed()).toReversed();
}
