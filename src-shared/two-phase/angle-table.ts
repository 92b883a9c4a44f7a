/** From the contact angle asked for to the setting that a model's walls take. */
import { interpolate, radians } from '../numbers.ts';

/** From neutral to water-wet. The opposite setting gives the supplementary angle. */
export type AngleTable = [setting: number, angleDeg: number][];

export interface AngleTables {
  angles: AngleTable;
  /** For a staircase at 45°, where the wall is not the same as a flat one. */
  stairAngles?: AngleTable;
}

/** Makes the wall's setting a known multiple of the cosine of the angle asked for. */
export const rawAngles = (most: number): AngleTable => [
  [0, 90],
  [most, 0],
];

/** The setting is nearly linear in the cosine. */
function settingIn(angles: AngleTable, angleDeg: number): number {
  const cosine = Math.cos(radians(angleDeg));
  const table = angles.map(([setting, angle]): [number, number] => [Math.cos(radians(angle)), setting]);
  return Math.sign(cosine) * interpolate(table, Math.abs(cosine));
}

/** From a slope of 1 in 2 on, a wall wets as the staircase does. */
const FULL_TILT = 0.64;

export function settingFor(
  { angles, stairAngles = angles }: AngleTables,
  angleDeg: number,
): (tilt?: number) => number {
  const [flat, stairs] = [angles, stairAngles].map((table) => settingIn(table, angleDeg));
  return (tilt = 0) => flat + Math.min(1, tilt / FULL_TILT) * (stairs - flat);
}

export const leastAngleIn = ({ angles, stairAngles = angles }: AngleTables): number =>
  Math.ceil(Math.max(...[angles, stairAngles].map((table) => table[table.length - 1][1])));
