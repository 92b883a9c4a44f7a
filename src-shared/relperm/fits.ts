/** Corey's and Lomeland, Ebeltoft and Thomas's (LET) forms, fitted to relative permeabilities. */
import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { clamp, mean } from '../numbers.ts';
import type { FitEndPoints, LetShape, RelpermFit, RelpermPoint } from '../results/curves.ts';

export type CoreyFit = NonNullable<RelpermFit['corey']>;
export type LetFit = NonNullable<RelpermFit['let']>;
export type KrPair = Pick<RelpermPoint, 'krWater' | 'krOil'>;

/** `usual` is where a parameter stays when the points do not determine it. */
type Bound = [low: number, usual: number, high: number];

/** How many distinct saturations a fit needs, and at how many of them each fluid must flow. */
const NEEDS = { corey: [3, 2], let: [4, 2], letEndPoints: [7, 5] } as const;
/** A parameter's whole range weighs as much as this miss in one kr, far below what a point resolves. */
const PULL = 2e-4;
const EXPONENT: Bound = [1, 2.5, 10];

function normalised(fit: FitEndPoints, waterSaturation: number): number {
  const mobile = 1 - fit.irreducibleWaterSaturation - fit.residualOilSaturation;
  return clamp((waterSaturation - fit.irreducibleWaterSaturation) / Math.max(mobile, 1e-9), 0, 1);
}

export function coreyAt(fit: CoreyFit, waterSaturation: number): KrPair {
  const s = normalised(fit, waterSaturation);
  return {
    krWater: fit.krWaterEndPoint * s ** fit.waterExponent,
    krOil: fit.krOilEndPoint * (1 - s) ** fit.oilExponent,
  };
}

export function letAt(fit: LetFit, waterSaturation: number): KrPair {
  const s = normalised(fit, waterSaturation);
  const shape = ({ l, e, t }: LetShape, own: number): number => own ** l / (own ** l + e * (1 - own) ** t);
  return {
    krWater: fit.krWaterEndPoint * shape(fit.water, s),
    krOil: fit.krOilEndPoint * shape(fit.oil, 1 - s),
  };
}

export function usablePoints(points: RelpermPoint[]): RelpermPoint[] {
  return points
    .filter(({ failure }) => failure === null)
    .sort((a, b) => a.waterSaturation - b.waterSaturation);
}

/** One fit for each stage, in the order in which the stages first appear. */
export function fitRelperm(points: RelpermPoint[]): RelpermFit[] {
  return [...new Set(points.map(({ stage }) => stage))].map((stage) => {
    const usable = usablePoints(points.filter((point) => point.stage === stage));
    const corey = meets(usable, NEEDS.corey) ? fitCorey(usable) : null;
    return { stage, corey, let: corey && meets(usable, NEEDS.let) ? fitLet(usable, corey) : null };
  });
}

/** Of one stage's points, joined by straight lines. Null when they do not cross. */
export function crossoverSaturation(points: RelpermPoint[]): number | null {
  const flowing = usablePoints(points).filter(({ krWater, krOil }) => krWater > 0 || krOil > 0);
  const excess = flowing.map(({ krWater, krOil }) => krWater - krOil);
  const after = excess.findIndex((value, i) => value === 0 || (value > 0 && excess[i - 1] < 0));
  if (after < 0) return null;
  const high = flowing[after].waterSaturation;
  if (excess[after] === 0) return high;
  const share = excess[after] / (excess[after] - excess[after - 1]);
  return high - share * (high - flowing[after - 1].waterSaturation);
}

function meets(points: RelpermPoint[], [saturations, flowing]: readonly [number, number]): boolean {
  const distinct = (some: RelpermPoint[]): number =>
    new Set(some.map(({ waterSaturation }) => waterSaturation.toFixed(3))).size;
  return (
    distinct(points) >= saturations &&
    (['krWater', 'krOil'] as const).every(
      (kr) => distinct(points.filter((point) => point[kr] > 0)) >= flowing,
    )
  );
}

/** A fluid that was seen to flow was above its residual saturation. */
function endPointBounds(points: RelpermPoint[]): Bound[] {
  const water = Math.min(...points.filter((p) => p.krWater > 0).map((p) => p.waterSaturation));
  const oil = Math.min(...points.filter((p) => p.krOil > 0).map((p) => 1 - p.waterSaturation));
  const room = Math.min(1, 0.95 / (water + oil));
  const residual = (most: number): Bound => [0, (room * Math.max(most, 0)) / 2, room * Math.max(most, 0)];
  // The less viscous fluid lubricates the other, whose kr can then exceed 1.
  const height = (largest: number): Bound => {
    const high = largest > 1 ? 2 * largest : 1;
    return [largest / 2, (largest + high) / 2, high];
  };
  const [krWater, krOil] = (['krWater', 'krOil'] as const).map((kr) => Math.max(...points.map((p) => p[kr])));
  return [residual(water), residual(oil), height(krWater), height(krOil)];
}

function endPointsOf([water, oil, krWaterEndPoint, krOilEndPoint]: number[]): FitEndPoints {
  const saturations = { irreducibleWaterSaturation: water, residualOilSaturation: oil };
  return { ...saturations, krWaterEndPoint, krOilEndPoint, rmsError: 0 };
}

function fitCorey(points: RelpermPoint[]): CoreyFit {
  return leastSquares(points, [EXPONENT, EXPONENT, ...endPointBounds(points)], coreyAt, (values) => ({
    ...endPointsOf(values.slice(2)),
    waterExponent: values[0],
    oilExponent: values[1],
  }));
}

/** Ten parameters are too many for a short curve, which therefore keeps Corey's end points. */
function fitLet(points: RelpermPoint[], corey: CoreyFit): LetFit {
  const shape = (exponent: number): Bound[] => [
    [1, exponent, 10],
    [Math.log(0.02), Math.log(2), Math.log(100)],
    [0.5, 1, 6],
  ];
  const shapeOf = ([l, logE, t]: number[]): LetShape => ({ l, e: Math.exp(logE), t });
  const held = [
    corey.irreducibleWaterSaturation,
    corey.residualOilSaturation,
    corey.krWaterEndPoint,
    corey.krOilEndPoint,
  ];
  const ends = meets(points, NEEDS.letEndPoints)
    ? endPointBounds(points).map(([low, , high], i): Bound => [low, held[i], high])
    : [];
  const bounds = [...shape(corey.waterExponent), ...shape(corey.oilExponent), ...ends];
  return leastSquares(points, bounds, letAt, (values) => ({
    ...endPointsOf(ends.length > 0 ? values.slice(6) : held),
    water: shapeOf(values),
    oil: shapeOf(values.slice(3)),
  }));
}

/** Each parameter is the sine of a free angle, since the fitter stalls when it is clamped at a bound. */
function leastSquares<Fit extends FitEndPoints>(
  points: RelpermPoint[],
  bounds: Bound[],
  evaluate: (fit: Fit, waterSaturation: number) => KrPair,
  build: (values: number[]) => Fit,
): Fit {
  const fitOf = (angles: number[]): Fit =>
    build(bounds.map(([low, , high], i) => low + ((high - low) * (1 + Math.sin(angles[i]))) / 2));
  const misses = (fit: Fit): number[] =>
    points.flatMap((point) => {
      const { krWater, krOil } = evaluate(fit, point.waterSaturation);
      return [krWater - point.krWater, krOil - point.krOil];
    });
  const usual = bounds.map(([low, value, high]) => (high > low ? (2 * (value - low)) / (high - low) - 1 : 0));
  const residuals = (angles: number[]): ((row: number) => number) => {
    const pulls = angles.map((angle, i) => (PULL * (Math.sin(angle) - usual[i])) / 2);
    const rows = [...misses(fitOf(angles)), ...pulls];
    return (row) => rows[row];
  };
  const x = Array.from({ length: 2 * points.length + bounds.length }, (_, row) => row);
  const attempts = [0, -0.4, 0.4].map((shift) =>
    levenbergMarquardt({ x, y: x.map(() => 0) }, residuals, {
      initialValues: usual.map((sine) => Math.asin(clamp(sine + shift, -0.9, 0.9))),
      damping: 1,
      dampingStepDown: 2,
      gradientDifference: 1e-6,
      errorTolerance: 1e-14,
      maxIterations: 120,
    }),
  );
  const best = attempts.reduce((a, b) => (b.parameterError < a.parameterError ? b : a));
  const fit = fitOf(best.parameterValues);
  return { ...fit, rmsError: Math.sqrt(mean(misses(fit).map((miss) => miss ** 2))) };
}
