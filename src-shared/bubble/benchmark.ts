/** The rising bubble of Hysing 2012, §5.2, and its measures for any solver in two dimensions. */
import type { Compute } from '../solver/compute.ts';
import { bilinear, contourLines, cornersInside, cornerValues, cutSquare, lengthOf } from './contour.ts';
import type { Point } from './contour.ts';

/** In any consistent units, with dynamic viscosities. */
export interface Fluids {
  liquidDensity: number;
  gasDensity: number;
  liquidViscosity: number;
  gasViscosity: number;
  tension: number;
  gravity: number;
}

/**
 * The bubble starts round and at rest, centred across the width. The box has no slip above and below, and free slip
 * on its sides.
 */
export interface BubbleCase extends Fluids {
  width: number;
  height: number;
  radius: number;
  centreHeight: number;
  duration: number;
}

/** Table 3: a Reynolds number of 35 and an Eötvös number of 10. */
export const HYSING_CASE: BubbleCase = {
  width: 1,
  height: 2,
  radius: 0.25,
  centreHeight: 0.5,
  liquidDensity: 1000,
  gasDensity: 100,
  liquidViscosity: 10,
  gasViscosity: 1,
  tension: 24.5,
  gravity: 0.98,
  duration: 3,
};

export interface BubbleFigures {
  leastCircularity: number;
  leastCircularityTime: number;
  peakVelocity: number;
  peakVelocityTime: number;
  /** Of the centroid. */
  finalHeight: number;
}

/** Table 6, on the finest grid. */
export const HYSING_REFERENCE: BubbleFigures = {
  leastCircularity: 0.9013,
  leastCircularityTime: 1.9041,
  peakVelocity: 0.2417,
  peakVelocityTime: 0.9213,
  finalHeight: 1.0813,
};

/** x varies fastest. Point (i, j) lies at origin + i·spacing, origin + j·spacing. */
export interface BubbleField {
  time: number;
  nx: number;
  ny: number;
  spacing: number;
  /** Zero for vertices, and half the spacing for cell centres. */
  origin: number;
  /** Negative in the gas, and zero on the interface. It is taken as linear between points. */
  level: Float64Array;
  riseVelocity: Float64Array;
}

/** Gives one field at, or just about at, each of the rising `times`, of which the first may be zero. */
export type BubbleSolver = (
  bubble: BubbleCase,
  cellsAcross: number,
  times: number[],
  compute: Compute,
) => AsyncIterable<BubbleField>;

export interface BubbleMeasures {
  time: number;
  area: number;
  centroid: Point;
  /** The mean over the gas. */
  riseVelocity: number;
  /** The perimeter of the circle of the same area, over the bubble's. */
  circularity: number;
}

export function measureBubble(field: BubbleField): BubbleMeasures {
  const { time, nx, ny, spacing, origin, level, riseVelocity } = field;
  let [area, momentX, momentY, flow, perimeter] = [0, 0, 0, 0, 0];
  for (let j = 0; j < ny - 1; j++) {
    for (let i = 0; i < nx - 1; i++) {
      if (cornersInside(level, nx, i, j) === 0) continue;
      const { inside, segments } = cutSquare(cornerValues(level, nx, i, j));
      const velocities = cornerValues(riseVelocity, nx, i, j);
      for (const segment of segments) perimeter += lengthOf(segment);
      for (let k = 2; k < inside.length; k++) {
        const triangle = [inside[0], inside[k - 1], inside[k]];
        const [[ax, ay], [bx, by], [cx, cy]] = triangle;
        const weight = ((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) / 6;
        // The middles of a triangle's sides integrate a quadratic exactly.
        triangle.forEach((from, side) => {
          const to = triangle[(side + 1) % 3];
          const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
          area += weight;
          momentX += weight * (i + x);
          momentY += weight * (j + y);
          flow += weight * bilinear(velocities, x, y);
        });
      }
    }
  }
  return {
    time,
    area: area * spacing ** 2,
    centroid: [origin + (spacing * momentX) / area, origin + (spacing * momentY) / area],
    riseVelocity: flow / area,
    circularity: (2 * Math.sqrt(Math.PI * area)) / perimeter,
  };
}

/** One line for each piece of the bubble. A closed line ends on its first point. */
export function outlineOf({ level, nx, ny, spacing, origin }: BubbleField): Point[][] {
  return contourLines(level, nx, ny).map((line) =>
    line.map(([i, j]): Point => [origin + i * spacing, origin + j * spacing]),
  );
}

const INTERVALS = 120;

export function sampleTimes({ duration }: BubbleCase): number[] {
  return Array.from({ length: INTERVALS + 1 }, (_, k) => (duration * k) / INTERVALS);
}

export interface BubbleScore extends BubbleFigures {
  /** The final area over the first, less one. */
  areaChange: number;
  history: BubbleMeasures[];
  /** At the end. */
  outline: Point[][];
}

/** The figures are NaN if the solver diverges or loses the bubble, which ends its run. */
export async function scoreBubble(
  solver: BubbleSolver,
  bubble: BubbleCase,
  cellsAcross: number,
  compute: Compute,
  watch?: (measures: BubbleMeasures, outline: Point[][]) => void | Promise<void>,
): Promise<BubbleScore> {
  const history: BubbleMeasures[] = [];
  let outline: Point[][] = [];
  for await (const field of solver(bubble, cellsAcross, sampleTimes(bubble), compute)) {
    const measures = measureBubble(field);
    if (!Number.isFinite(measures.riseVelocity + measures.circularity)) {
      const lost = { leastCircularityTime: NaN, peakVelocityTime: NaN, areaChange: NaN, outline: [] };
      return { leastCircularity: NaN, peakVelocity: NaN, finalHeight: NaN, ...lost, history };
    }
    history.push(measures);
    outline = outlineOf(field);
    await watch?.(measures, outline);
  }
  const flattest = history.reduce((a, b) => (b.circularity < a.circularity ? b : a));
  const fastest = history.reduce((a, b) => (b.riseVelocity > a.riseVelocity ? b : a));
  const last = history[history.length - 1];
  return {
    leastCircularity: flattest.circularity,
    leastCircularityTime: flattest.time,
    peakVelocity: fastest.riseVelocity,
    peakVelocityTime: fastest.time,
    finalHeight: last.centroid[1],
    areaChange: last.area / history[0].area - 1,
    history,
    outline,
  };
}
