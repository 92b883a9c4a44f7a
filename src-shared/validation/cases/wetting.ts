/** Contact angles, at rest and moving. */
import { wrap } from '../../lattice/domain.ts';
import { clamp, degrees, mean, radians } from '../../numbers.ts';
import { within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { fitCircle, zeroCrossings } from '../fits.ts';
import type { Point } from '../fits.ts';
import { REFERENCE_FLUIDS, sequence, withSheet } from '../sheet.ts';

const paper = 'alpak-2019';
const reference = 'The angle asked for, against a circle fitted 2.5 cells clear of the walls';
const CLEARANCE = 2.5;

/** A slit, as lines of cells that run along it. */
interface Slit {
  lines: number;
  lineSpacing: number;
  cellsOnLine: number;
  cell(line: number, k: number): number;
  /** How far along the slit sample k of a line lies; k need not be whole. */
  along(line: number, k: number): number;
}

/** The meniscus at which water gives way to oil, going along the slit. */
function meniscusIn(slit: Slit, phase: Float32Array): { angleDeg: number; position: number } {
  const width = slit.lines * slit.lineSpacing;
  const points = sequence(slit.lines).flatMap((line): Point[] => {
    const across = (line + 0.5) * slit.lineSpacing;
    if (Math.min(across, width - across) < CLEARANCE) return [];
    const crossings = zeroCrossings(sequence(slit.cellsOnLine).map((k) => phase[slit.cell(line, k)]));
    return crossings.filter(({ rising }) => !rising).map(({ at }) => [across, slit.along(line, at)]);
  });
  const { centre, radius } = fitCircle(points);
  const position = points[points.length >> 1][1];
  const cosine = (Math.sign(centre[1] - position) * width) / (2 * radius);
  return { angleDeg: degrees(Math.acos(clamp(cosine, -1, 1))), position };
}

/** Sixteen cells wide, between the solid rows of a sheet of 18. */
const flatSlit = (first: number, length: number): Slit => ({
  lines: 16,
  lineSpacing: 1,
  cellsOnLine: length,
  cell: (line, k) => line + 1 + 18 * (first + k),
  along: (_, k) => k + 0.5,
});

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
  const slit: Slit = {
    lines: 23,
    lineSpacing: Math.SQRT1_2,
    cellsOnLine: side,
    cell: (line, k) => wrap(k + Math.ceil(line / 2), side) + side * wrap(k - Math.floor(line / 2), side),
    along: (line, k) => (2 * k + (line % 2)) * Math.SQRT1_2,
  };
  const lineOf = (y: number, z: number): number => wrap(y - z, side);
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
          isPore: (y, z) => lineOf(y, z) < slit.lines,
          fluids: { contactAngleDeg, mobility: 4 },
          waterDepth: (y, z) => 11 - Math.abs(wrap(2 * z + lineOf(y, z), 2 * side) - side) * Math.SQRT1_2,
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
        const { phase } = await observe();
        const points = sequence(28)
          .filter((row) => row + 0.5 >= CLEARANCE)
          .flatMap((row) =>
            zeroCrossings([...phase.subarray(56 * (row + 1), 56 * (row + 2))]).map(({ at }): Point => [
              at,
              row + 0.5,
            ]),
          );
        const { centre, radius } = fitCircle(points);
        return [degrees(Math.acos(-centre[1] / radius))];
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
