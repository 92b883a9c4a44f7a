/** How each kind of wall is given its wetting setting, which is 0 for a neutral wall and positive for a water-wet one. */
import { bounceFraction, bounceFractionOf } from '../../shaders/walls/grey.ts';
import { greyAdhesion } from '../../shaders/walls/grey-mixture.ts';
import { solidFraction, virtualDensities, wallWater } from '../../shaders/walls/partially-saturated.ts';
import { sourcePlane, wrap } from '../lattice/domain.ts';
import type { Domain } from '../lattice/domain.ts';
import { interpolate, radians } from '../numbers.ts';
import type { AnySolver } from '../solver/solver.ts';
import type { Flowing, Vessel } from '../two-phase/model.ts';

/** Null where the wall is no part of the rock, and stays neutral. */
export type SettingAt = (x: number, y: number, z: number, tilt?: number) => number | null;

export interface Wetting {
  mostSetting: number;
  /** Whether a staircase needs a calibration of its own. */
  feelsStairs: boolean;
  /** Whether it thins the fluid that it repels, whose mass then fills more of a pore than of a buffer. */
  adsorbs?: boolean;
  apply(solver: AnySolver, vessel: Vessel, fluids: Flowing, settingAt: SettingAt): void;
}

export const extrapolatedWetting: Wetting = {
  mostSetting: 2.5,
  feelsStairs: true,
  apply(solver, _, __, settingAt) {
    solver.set({ wettingSlope: 1 });
    solver.wet((...wall) => settingAt(...wall) ?? 0);
  },
};

export const greyWetting: Wetting = {
  ...extrapolatedWetting,
  apply(solver, vessel, fluids, settingAt) {
    extrapolatedWetting.apply(solver, vessel, fluids, settingAt);
    const fractions = (vessel.greyClasses ?? []).map(({ permeability }) =>
      bounceFractionOf(permeability, fluids.waterViscosity),
    );
    const fractionAt = (voxel: number): number => fractions[(vessel.domain.grey?.[voxel] ?? 0) - 1] ?? 0;
    solver.write(bounceFraction, fractionAt);
    // Lautenschlaeger 2022, eq. 15, with the density of each fluid in the other left out.
    solver.write(
      greyAdhesion,
      (voxel) => (fractionAt(voxel) * Math.cos(radians(fluids.contactAngleDeg))) / 4,
    );
  },
};

/** Wang 2023, Table I: the density of full solid, against |n_r − n_b|. */
// prettier-ignore
const SOLID_DENSITY: [number, number][] = [[0, 0.65], [0.2, 0.66], [0.4, 0.68], [0.6, 0.7], [0.8, 0.8], [1, 1.05]];

const AROUND = [-1, 0, 1].flatMap((z) =>
  [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => ({ x, y, z, weight: 2 ** -(3 + x * x + y * y + z * z) }))),
);

/**
 * A segmented image has no fractions, so they come from smoothing it: a flat wall keeps its place, and a staircase
 * becomes the slope that it stands for.
 */
function smoothedSolid(
  domain: Domain,
  settingAt: SettingAt,
  at: number[],
): { fraction: number; setting: number } {
  const [nx, ny] = domain.dimensions;
  const along = (k: number, size: number, isLooped: boolean): number =>
    isLooped ? wrap(k, size) : Math.min(size - 1, Math.max(0, k));
  let [solid, settings] = [0, 0];
  for (const e of AROUND) {
    const [x, y] = [along(at[0] + e.x, nx, domain.looped[0]), along(at[1] + e.y, ny, domain.looped[1])];
    const z = along(at[2] + e.z, domain.dimensions[2], domain.ends === 'periodic');
    if (domain.pore[x + nx * (y + ny * z)]) continue;
    solid += e.weight;
    settings += e.weight * (settingAt(x, y, z) ?? 0);
  }
  return { fraction: Math.min(1, Math.max(0, 2 * solid - 0.5)), setting: solid > 0 ? settings / solid : 0 };
}

/** The setting is the paper's n_r − n_b. */
export const partialWetting: Wetting = {
  mostSetting: 1,
  feelsStairs: false,
  adsorbs: true,
  apply(solver, { domain, solidFractions }, _, settingAt) {
    const [nx, ny] = domain.dimensions;
    const inCell = (voxel: number): ReturnType<typeof smoothedSolid> => {
      const at = [voxel % nx, Math.floor(voxel / nx) % ny, Math.floor(voxel / (nx * ny))] as const;
      if (solidFractions) return { fraction: solidFractions[voxel], setting: settingAt(...at) ?? 0 };
      return smoothedSolid(domain, settingAt, [...at]);
    };
    // Made-up fractions must not narrow the throats that the permeability was solved in.
    solver.set({ partialDrag: solidFractions ? 1 : 0 });
    solver.write(solidFraction, (voxel) => inCell(voxel).fraction);
    solver.write(wallWater, (voxel) => (1 + inCell(voxel).setting) / 2);
    solver.writeGhosts(virtualDensities, (place) => {
      const plane = place && sourcePlane(domain, place[2]);
      const setting = place && plane && settingAt(place[0], place[1], plane.z);
      if (!place || setting === null) return [1, 0, 0];
      const fraction = solidFractions ? 1 : smoothedSolid(domain, settingAt, place).fraction;
      const density = fraction * interpolate(SOLID_DENSITY, Math.abs(setting));
      return [1 - fraction, (density * (1 + setting)) / 2, (density * (1 - setting)) / 2];
    });
  },
};
