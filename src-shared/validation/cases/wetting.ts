/** Contact angles, at rest and moving. */
import { wrap } from '../../lattice/domain.ts';
import { mean, radians } from '../../numbers.ts';
import { within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { diagonalSlit, flatSlit, meniscusIn, sessileAngle } from '../menisci.ts';
import { REFERENCE_FLUIDS, withSheet } from '../sheet.ts';

const paper = 'alpak-2019';
const reference = 'The angle asked for, against a circle fitted 2.5 cells clear of the walls';

const flatWall = (contactAngleDeg: number): Experiment => ({
  paper,
  reference,
  checks: [
    {
      name: `A0 contact angle ${contactAngleDeg}°, flat wall`,
      expected: contactAngleDeg,
      tolerance: contactAngleDeg < 45 ? 5 : 3,
    },
  ],
  measure: (compute) =>
    withSheet(
      compute,
      {
        size: [18, 44],
        isPore: (y) => y > 1 && y < 17,
        fluids: { contactAngleDeg, mobility: 4 },
        waterDepth: (_, z) => 11 - Math.abs(z - 22),
      },
      async (solver, observe) => {
        await solver.step(5000);
        return [meniscusIn(flatSlit(0, 44), (await observe()).phase).angleDeg];
      },
    ),
});

function staircase(contactAngleDeg: number): Experiment {
  const side = 32;
  const slit = diagonalSlit(side, 23);
  return {
    paper,
    reference,
    checks: [
      {
        name: `A0 contact angle ${contactAngleDeg}°, 45° staircase`,
        expected: contactAngleDeg,
        tolerance: 5,
      },
    ],
    measure: (compute) =>
      withSheet(
        compute,
        {
          size: [side, side],
          isPore: slit.isPore,
          fluids: { contactAngleDeg, mobility: 4 },
          waterDepth: slit.waterDepth,
        },
        async (solver, observe) => {
          await solver.step(5000);
          return [meniscusIn(slit, (await observe()).phase).angleDeg];
        },
      ),
  };
}

const sessileDrop = (contactAngleDeg: number): Experiment => ({
  paper,
  reference,
  checks: [{ name: `A0 sessile drop, ${contactAngleDeg}°`, expected: contactAngleDeg, tolerance: 3 }],
  measure: (compute) =>
    withSheet(
      compute,
      {
        size: [56, 30],
        isPore: (_, z) => z > 1 && z < 29,
        fluids: { contactAngleDeg, mobility: 4, waterViscosity: 1 / 30, oilViscosity: 1 / 30 },
        waterDepth: (y, z) => Math.sqrt(500 / Math.PI) - Math.hypot(y - 28, z - 1),
      },
      async (solver, observe) => {
        await solver.step(6000);
        return [sessileAngle((await observe()).phase, 56, 1, 28)];
      },
    ),
});

const washburn: Experiment = {
  paper,
  reference: 'Washburn: dl/dt = σ H cos θ / 6 [η_w l + η_o (L − l)], with the measured dynamic angle',
  checks: [within(0.08, 1, 'A2 Washburn filling, steps 10,000 to 20,000: speed over theory')],
  measure(compute) {
    const fluids = { contactAngleDeg: 60, mobility: 4, waterViscosity: 0.1, oilViscosity: 0.01 };
    const [entrance, length, width] = [80, 100, 16];
    return withSheet(
      compute,
      {
        size: [width + 2, 200],
        isPore: (y, z) => (y > 1 && y < 17) || z < entrance || z > entrance + length,
        fluids,
        waterDepth: (_, z) => 45 - Math.abs(wrap(z + 53, 200) - 100),
      },
      async (solver, observe) => {
        const seen = [];
        for (let step = 10_000; step <= 20_000; step += 250) {
          await solver.step(step - solver.steps);
          seen.push(meniscusIn(flatSlit(entrance, length), (await observe()).phase));
        }
        const theory = seen.map(({ angleDeg, position }) => {
          const drag = 6 * (fluids.waterViscosity * position + fluids.oilViscosity * (length - position));
          return (REFERENCE_FLUIDS.tension * width * Math.cos(radians(angleDeg))) / drag;
        });
        return [(seen[seen.length - 1].position - seen[0].position) / 10_000 / mean(theory)];
      },
    );
  },
};

export const WETTING_EXPERIMENTS = [
  ...[30, 45, 60, 120].map(flatWall),
  ...[45, 60].map(staircase),
  ...[60, 120].map(sessileDrop),
  washburn,
];
