export function total(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function mean(values: number[]): number {
  return total(values) / values.length;
}

export function standardDeviation(values: number[]): number {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** Largest less smallest. */
export function spread(values: number[]): number {
  return (
    values.reduce((a, b) => Math.max(a, b), -Infinity) - values.reduce((a, b) => Math.min(a, b), Infinity)
  );
}

/** For messages: three significant digits unless told otherwise, without trailing zeros. */
export function rounded(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}

export function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

export function degrees(angle: number): number {
  return (angle * 180) / Math.PI;
}

/** Where `isPast` turns true, between two positive numbers that may be decades apart. */
export function bisect(low: number, high: number, isPast: (value: number) => boolean): number {
  for (let round = 0; round < 32; round++) {
    const middle = Math.sqrt(low * high);
    [low, high] = isPast(middle) ? [low, middle] : [middle, high];
  }
  return Math.sqrt(low * high);
}

const INTERVALS = 64;

export function simpson(integrand: (x: number) => number, from: number, to: number): number {
  const step = (to - from) / INTERVALS;
  const terms = Array.from(
    { length: INTERVALS + 1 },
    (_, k) => (k % INTERVALS === 0 ? 1 : 2 + 2 * (k % 2)) * integrand(from + k * step),
  );
  return (total(terms) * step) / 3;
}

/** Linear between points in rising order, and level beyond the ends. */
export function interpolate(points: [x: number, y: number][], x: number): number {
  const after = points.findIndex(([at]) => at > x);
  if (after <= 0) return points[after === 0 ? 0 : points.length - 1][1];
  const [[x0, y0], [x1, y1]] = [points[after - 1], points[after]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}
