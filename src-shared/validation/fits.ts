import { clamp, mean } from '../numbers.ts';

export type Point = [a: number, b: number];

/** The least-squares slope of b on a. */
export function slopeOf(points: Point[]): number {
  const [ma, mb] = [0, 1].map((k) => mean(points.map((point) => point[k])));
  return mean(points.map(([a, b]) => (a - ma) * (b - mb))) / mean(points.map(([a]) => (a - ma) ** 2));
}

/** Kåsa's algebraic fit. */
export function fitCircle(points: Point[]): { centre: Point; radius: number } {
  const [ma, mb] = [0, 1].map((k) => mean(points.map((point) => point[k])));
  const moment = (term: (a: number, b: number) => number): number =>
    mean(points.map(([a, b]) => term(a - ma, b - mb)));
  const [aa, ab, bb] = [moment((a) => a * a), moment((a, b) => a * b), moment((_, b) => b * b)];
  const [ra, rb] = [moment((a, b) => a * (a * a + b * b)), moment((a, b) => b * (a * a + b * b))];
  const determinant = 2 * (aa * bb - ab * ab);
  const [ca, cb] = [(ra * bb - rb * ab) / determinant, (rb * aa - ra * ab) / determinant];
  return { centre: [ma + ca, mb + cb], radius: Math.sqrt(ca * ca + cb * cb + aa + bb) };
}

/** Where φ passes zero along a line of samples, counted from the first, assuming a tanh profile. */
export function zeroCrossings(line: number[]): { at: number; rising: boolean }[] {
  const depth = (phi: number): number => Math.atanh(clamp(phi, -0.99, 0.99));
  return line.slice(1).flatMap((next, k) => {
    if (line[k] > 0 === next > 0) return [];
    return [{ at: k + depth(line[k]) / (depth(line[k]) - depth(next)), rising: next > 0 }];
  });
}
