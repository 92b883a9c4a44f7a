/** Whole relative permeability studies, against theory. */
import { within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { maskOf } from '../shapes.ts';
import { runOnMask } from '../study.ts';

const [HALF_WIDTH, OIL] = [24, 2];

/** Water along both walls of a slit, and oil between. */
export function layersInSlit(
  viscosityRatio: number,
  water: number,
  long: boolean,
  model?: string,
): Experiment {
  const oil = 1 - water;
  const name = `Layers in a slit, Sw = ${water}, viscosity ratio ${viscosityRatio}${model ? `, ${model}` : ''}`;
  return {
    paper: 'alpak-2019',
    reference: 'Layered Poiseuille flow: krw = Sw² (3 − Sw) / 2, kro = So (3M/2 + So² (1 − 3M/2))',
    long,
    checks: [
      within(0.05, (water ** 2 * (3 - water)) / 2, `${name}: krw`),
      within(0.05, oil * (1.5 * viscosityRatio + oil ** 2 * (1 - 1.5 * viscosityRatio)), `${name}: kro`),
    ],
    async measure(compute) {
      const mask = maskOf([1, 2 * HALF_WIDTH + 2, 1], (_, y) => {
        const offset = Math.abs(y - HALF_WIDTH - 1);
        return offset < oil * HALF_WIDTH ? OIL : offset < HALF_WIDTH;
      });
      const { points } = await runOnMask(compute, mask, {
        kind: 'relperm',
        model,
        poreLabels: [1, OIL],
        sides: 'looped',
        start: 'image',
        oilLabels: [OIL],
        fluids: { viscosityRatio },
      });
      return [points[0].krWater, points[0].krOil];
    },
  };
}

/** The wetting layer must not lubricate a thick oil. */
const alone: Experiment = {
  paper: 'alpak-2019',
  reference: 'One fluid alone has the absolute permeability, whatever the other’s viscosity',
  checks: ['Water', 'Oil'].map((fluid) =>
    within(0.01, 1, `${fluid} alone in a slit of 12, viscosity ratio 10: k over the single-phase k`),
  ),
  async measure(compute) {
    const mask = maskOf([1, 14, 1], (_, y) => y > 1 && y < 13);
    const settings = { sides: 'looped', saturations: [1], fluids: { viscosityRatio: 10 } };
    const { referencePermeabilityMd: own, permeabilityMd } = await runOnMask(compute, mask, {
      kind: 'relperm',
      ...settings,
    });
    return [own?.water, own?.oil].map((md) => (md ?? NaN) / (permeabilityMd.z ?? NaN));
  },
};

export const RELPERM_EXPERIMENTS = [
  alone,
  ...[1, 10].flatMap((ratio) => [0.25, 0.5, 0.75].map((water) => layersInSlit(ratio, water, water !== 0.5))),
];
