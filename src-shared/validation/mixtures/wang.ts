import type { MixturePair } from '../../mixtures/pair.ts';
import { clamp, degrees, radians, spread, total } from '../../numbers.ts';
import { below, inTurn } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { fitCircle } from '../fits.ts';
import { fieldOf, loopedBox, settleFrom } from '../fixtures.ts';
import type { Fixture } from '../fixtures.ts';
import { CLEARANCE, interfacePoints } from '../menisci.ts';
import { atVoxel } from '../shapes.ts';
import { trialAt } from './trial.ts';

const paper = 'wang-2023';
const STRENGTHS = { repulsion: 4.5 };
const [WIDTH, HEIGHT] = [72, 56];

/** A drop on a wall that is part of a circle: convex for a positive radius, and as good as flat for a huge one. */
function dropOnWall(
  wallRadius: number,
  top: number,
  startDeg: number,
  steps: number,
): Fixture<number[], MixturePair> {
  const wallCentre = top - wallRadius;
  const depthOf = (y: number, z: number): number =>
    Math.sign(wallRadius) * Math.hypot(y - WIDTH / 2, z - wallCentre) - wallRadius;
  // The fraction that a straight edge at this depth leaves.
  const solidAt = (y: number, z: number): number =>
    z < 2 || z > HEIGHT - 2 ? 1 : clamp(0.5 - depthOf(y, z), 0, 1);
  const domain = loopedBox([1, WIDTH, HEIGHT], (_, y, z) => solidAt(y, z) < 1);
  const start = radians(startDeg);
  const radius = Math.sqrt(400 / (start - Math.sin(start) * Math.cos(start)));
  return {
    domain,
    solidFractions: Float32Array.from(
      domain.pore.keys(),
      atVoxel(domain.dimensions, (_, y, z) => solidAt(y, z)),
    ),
    async run(pair) {
      await settleFrom(
        pair,
        (_, y, z) => Math.hypot(y - WIDTH / 2, z - top + radius * Math.cos(start)) < radius,
        steps / 2,
      );
      const masses = async (): Promise<number[]> => (await pair.densities()).map((one) => total([...one]));
      const before = await masses();
      await pair.solver.step(steps / 2);
      const drift = Math.max(...(await masses()).map((mass, k) => Math.abs(mass / before[k] - 1)));
      const points = interfacePoints(domain, await fieldOf(pair, 'phase'));
      const drop = fitCircle(
        points.filter(([y, z]) => depthOf(y, z) > CLEARANCE && z < HEIGHT - 2 - CLEARANCE),
      );
      const apart = Math.hypot(drop.centre[0] - WIDTH / 2, drop.centre[1] - wallCentre);
      // The two circles cross at the contact angle.
      const cosine = (wallRadius ** 2 + drop.radius ** 2 - apart ** 2) / (2 * wallRadius * drop.radius);
      return [degrees(Math.acos(cosine)), drift];
    },
  };
}

const FLAT = 1e5;

/** Eq. 18, for the drop's share n_r of the wall. */
const angleOf = (share: number): number => degrees(Math.acos(2 * share - 1));

const flatWall = (share: number, top: number, long: boolean): Experiment => {
  const title = `n_r = ${share}, wall at ${top}`;
  return {
    paper,
    reference: 'Eq. 18, cos θ = n_r − n_b, with no calibration; and each component’s mass is conserved',
    long,
    checks: [
      {
        name: `W1 flat wall, ${title}: angle`,
        expected: angleOf(share),
        tolerance: 4,
        ...(share > 0.5 && {
          knownGap:
            'The wall holds a film of the fluid that it favours, which eq. 18 leaves out. The preset calibrates its angle.',
        }),
      },
      below(1e-4, `W2 flat wall, ${title}: change of mass`),
    ],
    async measure(compute) {
      const contactAngleDeg = angleOf(share);
      const drop = dropOnWall(FLAT, top, 90 + 0.85 * (contactAngleDeg - 90), 4000);
      return (await trialAt(compute, paper, STRENGTHS))(drop, { contactAngleDeg });
    },
  };
};

const curvedWalls = (share: number): Experiment => ({
  paper,
  reference:
    'Its angles on flat, concave and convex walls lie within 1°, on drops two to three times this size',
  long: true,
  checks: [below(3, `W1 flat, concave and convex walls, n_r = ${share}: spread of the angle`)],
  async measure(compute) {
    const trial = await trialAt(compute, paper, STRENGTHS);
    const contactAngleDeg = angleOf(share);
    const walls = [[FLAT, 4.5], [-48, 4], [40, 18]]; // prettier-ignore
    const angles = await inTurn(walls, async ([radius, top]) =>
      (await trial(dropOnWall(radius, top, contactAngleDeg, 10_000), { contactAngleDeg })).slice(0, 1),
    );
    return [spread(angles)];
  },
});

export const WANG_EXPERIMENTS = [
  flatWall(0.2, 4, false),
  flatWall(0.2, 4.5, true),
  flatWall(0.5, 4, true),
  flatWall(0.7, 4, true),
  ...[0.3, 0.7].map(curvedWalls),
];
