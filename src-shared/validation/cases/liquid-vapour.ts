/** What a user asks of each liquid-vapour preset, measured in set-ups that its calibration did not use. */
import { drop, runFixture, sessileDrop, slugOnStairs } from '../../liquid-vapour/fixtures.ts';
import type { Fixture } from '../../liquid-vapour/fixtures.ts';
import { withVessel } from '../../liquid-vapour/fluid.ts';
import { paperOf, PRESET_NAMES, rockSubstance } from '../../liquid-vapour/presets.ts';
import type { PresetName } from '../../liquid-vapour/presets.ts';
import { calibrationOf, rockFluid } from '../../liquid-vapour/rock-fluid.ts';
import { radians } from '../../numbers.ts';
import { countOf } from '../../geometry/connectivity.ts';
import type { PoreMask } from '../../volume/volume.ts';
import { below, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { maskOf } from '../shapes.ts';
import { runOnMask } from '../study.ts';
import { GONG_CHENG_EXPERIMENTS } from './gong-cheng.ts';
import { LI_EXPERIMENTS } from './li.ts';

function laplace(
  paper: PresetName,
  shape: string,
  fixture: ReturnType<typeof drop>,
  long = false,
): Experiment {
  return {
    paper: paperOf(paper),
    reference: 'Laplace’s law, at the tension that a study takes the lattice to have',
    long,
    checks: [
      within(0.05, 1, `${paper} ${shape}: tension over that asked for`),
      below(0.02, `${paper} ${shape}: spurious speed`),
    ],
    async measure(compute) {
      const { tension, spuriousSpeed } = await runFixture(compute, rockFluid(paper, 90), fixture);
      return [tension / calibrationOf(paper).tension, spuriousSpeed];
    },
  };
}

function wetting(
  paper: PresetName,
  shape: string,
  angles: number[],
  fixtureAt: (angleDeg: number) => Fixture<number>,
  long = false,
): Experiment {
  return {
    paper: paperOf(paper),
    reference: 'The angle asked for, against a circle fitted 2.5 cells clear of the walls',
    long,
    checks: angles.map((expected) => ({ name: `${paper} ${shape}, ${expected}°`, expected, tolerance: 5 })),
    measure: (compute) =>
      withVessel(compute, rockSubstance(paper).model(), fixtureAt(90).domain, async (vessel) => {
        const found = [];
        for (const angleDeg of angles)
          found.push(await fixtureAt(angleDeg).run(vessel, rockFluid(paper, angleDeg)));
        return found;
      }),
  };
}

/** Farther from the angle than the tolerance, so that a drop which stays put fails. */
const startOf = (angleDeg: number): number => angleDeg + (angleDeg < 90 ? 12 : -12);

/** Water at 20 °C, in SI units, and a voxel at which its relative pressures are far from 1. */
const WATER = { tension: 0.0727, molarVolume: 18.05e-6, thermal: 8.314462618 * 293.15, angleDeg: 40 };
const VOXEL_M = 5e-9;

const inWater = (model: PresetName): { kind: 'condensation' } & Record<string, unknown> => ({
  kind: 'condensation',
  image: { path: 'generated', voxelSizeUm: VOXEL_M * 1e6, poreLabels: [1] },
  model,
  sides: 'looped',
});

/** Lowers the pressure in small steps, as a user would, and finds the step at which the pore empties. */
function kelvin(
  paper: PresetName,
  shape: string,
  mask: PoreMask,
  radius: number,
  knownGap?: string,
): Experiment {
  const { tension, molarVolume, thermal, angleDeg } = WATER;
  const expected = (-2 * tension * Math.cos(radians(angleDeg)) * molarVolume) / (radius * VOXEL_M * thermal);
  const ladder = Array.from({ length: 13 }, (_, k) => expected * (0.85 + 0.025 * k));
  return {
    paper: paperOf(paper),
    reference: 'Kelvin: ln(p/p₀) = −2 σ Vm cos θ / r R T, with r a slit’s width or a tube’s radius',
    long: knownGap !== undefined,
    checks: [{ ...within(0.05, expected, `${paper} water leaves ${shape}: ln(p/p₀)`), knownGap }],
    async measure(compute) {
      const { points } = await runOnMask(compute, mask, {
        ...inWater(paper),
        stages: ['desorption'],
        relativePressures: ladder.map(Math.exp),
      });
      const empty = points.findIndex(({ liquidSaturation }) => liquidSaturation < 0.1);
      return [empty > 0 ? (ladder[empty - 1] + ladder[empty]) / 2 : NaN];
    },
  };
}

const SLIT = maskOf([1, 16, 24], (_, y) => y > 2 && y < 14);
const TUBE = maskOf([16, 16, 22], (x, y) => Math.hypot(x - 8, y - 8) < 7);
const EARLY_TUBE =
  'A tube of seven voxels in radius empties early, by as much as 4° more of contact angle would make it.';
const TUBE_RADIUS = Math.sqrt(countOf(TUBE.pore, 1) / 22 / Math.PI);

/** Two wedges, joined at their tips by a gap of two voxels. Lengths are in voxels. */
const WEDGE = { halfAngle: radians(15), neck: 2, length: 44, kelvinWidth: 18 };

/** A dry pore fills from its narrowest place, to where the meniscus has Kelvin's curvature. */
function wedge(paper: PresetName): Experiment {
  const { tension, molarVolume, thermal, angleDeg } = WATER;
  const { halfAngle, neck, length, kelvinWidth } = WEDGE;
  const halfArc = Math.PI / 2 - radians(angleDeg) - halfAngle;
  const pressurePa = (2 * tension * Math.sin(halfArc)) / (kelvinWidth * VOXEL_M);
  return {
    paper: paperOf(paper),
    reference: 'Kelvin: ln(p/p₀) = −2 σ Vm cos(θ + α) / w R T. Here 5° of contact angle is 12% of w',
    checks: [within(0.12, kelvinWidth, `${paper} water condenses in a dry wedge: width at the meniscus`)],
    async measure(compute) {
      const mask = maskOf(
        [1, 30, 2 * length],
        (_, y, z) => Math.abs(y - 15) < neck / 2 + Math.abs(z - length) * Math.tan(halfAngle),
      );
      const { points } = await runOnMask(compute, mask, {
        ...inWater(paper),
        stages: ['adsorption'],
        relativePressures: [Math.exp((-pressurePa * molarVolume) / thermal)],
      });
      // One wedge holds a trapezium of liquid, less the circular segment behind its meniscus.
      const area = (points[0].liquidSaturation * countOf(mask.pore, 1)) / 2;
      const trapezium = 1 / (4 * Math.tan(halfAngle));
      const segment = (halfArc - Math.sin(halfArc) * Math.cos(halfArc)) / (2 * Math.sin(halfArc)) ** 2;
      return [Math.sqrt((area + trapezium * neck ** 2) / (trapezium - segment))];
    },
  };
}

const ownVapour = (paper: PresetName): Experiment => ({
  paper: paperOf(paper),
  reference: 'Kelvin: the vapour’s pressure moves by ρ_v / (ρ_l − ρ_v) of the capillary pressure',
  long: true,
  checks: [
    {
      ...within(0.1, 1, `${paper} the lattice vapour’s own pressure over a meniscus: shift over Kelvin’s`),
      knownGap:
        paperOf(paper) === 'swift-1996'
          ? undefined
          : 'A pseudopotential fluid has no true chemical potential. Studies therefore hold the capillary pressure, and take the relative pressure from the real fluid.',
    },
  ],
  async measure(compute) {
    const fluid = rockFluid(paper, 90);
    const inDrop = await runFixture(compute, fluid, drop(64, 18, 3000));
    const inBubble = await runFixture(compute, fluid, drop(64, -18, 3000));
    const share = (inDrop.vapourPressure - inBubble.vapourPressure) / (inDrop.jump + inBubble.jump);
    return [(share * (fluid.liquid - fluid.vapour)) / fluid.vapour];
  },
});

function experimentsOf(paper: PresetName): Experiment[] {
  const sessile = (angleDeg: number): Fixture<number> => sessileDrop(startOf(angleDeg), 4000);
  const cap = (angleDeg: number): Fixture<number> =>
    sessileDrop(startOf(angleDeg), 2400, { size: [49, 49, 36], sliceArea: angleDeg < 90 ? 190 : 700 });
  return [
    laplace(paper, 'cylinder of radius 9', drop(44, 9, 1500)),
    laplace(paper, 'sphere of radius 12', drop(44, 12, 800, true), true),
    wetting(paper, 'slug between 45° staircases', [40, 90, 140], () => slugOnStairs(3000)),
    wetting(paper, 'sessile cylinder', [40, 65, 115, 140], sessile, true),
    wetting(paper, 'sessile sphere', [50, 130], cap, true),
    kelvin(paper, 'a slit 60 nm wide', SLIT, 12),
    kelvin(paper, 'a round tube of radius 35 nm', TUBE, TUBE_RADIUS, EARLY_TUBE),
    wedge(paper),
    ownVapour(paper),
  ];
}

export const LIQUID_VAPOUR_EXPERIMENTS = [
  ...GONG_CHENG_EXPERIMENTS,
  ...LI_EXPERIMENTS,
  ...PRESET_NAMES.flatMap(experimentsOf),
];
