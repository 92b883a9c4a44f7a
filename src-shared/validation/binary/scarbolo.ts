/** Three solvers that should share a tension, a width and a mobility. */
import { clamp, mean, total } from '../../numbers.ts';
import type { Compute } from '../../solver/compute.ts';
import { matchedFluids } from '../../two-phase/binary-mixtures.ts';
import { MATCHED } from '../../two-phase/matched.ts';
import { below, inTurn, within } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { angleCases, tensionCases, USUAL_ANGLES } from '../promises.ts';
import { SOLVERS, withSquare } from './matched-solvers.ts';
import type { SolverName, Square } from './matched-solvers.ts';

const paper = 'scarbolo-2013';
const NAMES = Object.keys(SOLVERS) as SolverName[];
const { tension, interfaceWidth } = matchedFluids(90);

/** The paper's ρ, g and τ. */
const [DENSITY, COUPLING, TAU] = [1.4, 0.164, 0.55];

const mobility: Experiment = (() => {
  const [side, time] = [32, 2000];
  const k = (2 * Math.PI) / side;
  const felt = (DENSITY * COUPLING * TAU) / (TAU - 0.5);
  const growth = (TAU - 0.5) * k * k * (felt / 6 - 1 / 3 - (felt * k * k) / 36);
  const amplitude = async (square: Square): Promise<number> =>
    total(
      (await square.phase()).map((phi, at) => phi * Math.sin((2 * Math.PI * (at + 0.5)) / square.points)),
    );
  return {
    paper,
    reference: 'Eq. 20 to 23, linearised about an even mixture',
    checks: NAMES.map((name) =>
      within(0.1, growth, `Mobility, ${name}: growth rate of a wave 32 cells long`),
    ),
    measure: (compute) =>
      inTurn(NAMES, (name) =>
        withSquare(
          compute,
          name,
          side,
          (y) => 0.01 * Math.sin(k * y),
          async (square) => {
            await square.advance(200);
            const before = await amplitude(square);
            await square.advance(time);
            return [Math.log((await amplitude(square)) / before) / time];
          },
        ),
      ),
  };
})();

const areaIn = (phase: number[], side: number): number =>
  side ** 2 * mean(phase.map((phi) => clamp(0.5 + phi, 0, 1)));

interface DropFacts {
  tension: number;
  width: number;
  spuriousSpeed: number;
  energy: number;
  areaKept: number;
}

/** A drop at rest, and then in Kolmogorov's flow (eq. 73), whose speed is the paper's at any size. */
function dropIn(
  compute: Compute,
  name: SolverName,
  side: number,
  [rest, stirring]: number[],
): Promise<DropFacts> {
  const profile = (y: number, z: number): number =>
    Math.tanh((side / 4 - Math.hypot(y - side / 2, z - side / 2)) / (Math.SQRT2 * interfaceWidth));
  return withSquare(compute, name, side, profile, async (square) => {
    await square.advance(rest);
    const { points } = square;
    const phase = await square.phase();
    const [area, centre] = [areaIn(phase, side), (points * (points + 1)) / 2];
    const radius = Math.sqrt(area / Math.PI);
    const jumps = await inTurn([...Array(12).keys()], async () => {
      await square.advance(10);
      const pressure = await square.pressure();
      return [pressure[centre] - pressure[0]];
    });
    // The area of the interface, weighted smoothly so that no grid favours it.
    const band = side ** 2 * mean(phase.map((phi) => Math.max(0, 1 - (phi / 0.8) ** 2) ** 2));
    const spuriousSpeed = Math.max(...(await square.speed()));
    square.stir((y) => 1e-6 * (100 / side) ** 2 * Math.sin((2 * Math.PI * y) / side));
    await square.advance(stirring);
    return {
      tension: mean(jumps) * radius,
      width: band / (2 * Math.PI * radius),
      spuriousSpeed,
      energy: mean((await square.speed()).map((speed) => speed ** 2 / 2)),
      areaKept: areaIn(await square.phase(), side) / area,
    };
  });
}

const LATTICES = NAMES.slice(0, 2);

const TRUNCATED =
  'The match holds at long wavelengths, and this interface is four cells thick. Studies use the tension that the lattice shows.';

const drops: Experiment = {
  paper,
  reference:
    'Its sections 4.1 and 4.2, at half the size: one tension and profile, kinetic energies within 10%, and a leak of up to 3%',
  long: true,
  checks: [
    within(0.03, tension, 'C2 spectral drop: tension, against the integral of the flat profile'),
    below(1e-5, 'C2 spectral drop: spurious speed'),
    within(0.05, 1, 'C2 Shan-Chen drop: tension over the free-energy one'),
    ...LATTICES.flatMap((name) => [
      { ...within(0.05, 1, `C2 ${name} drop: tension over the spectral one`), knownGap: TRUNCATED },
      {
        ...within(0.1, 1, `C2 ${name} drop: width over the spectral one`),
        knownGap: name === 'Shan-Chen' ? TRUNCATED : undefined,
      },
      within(0.1, 1, `C3 ${name} drop in Kolmogorov flow: kinetic energy over the spectral one`),
    ]),
    ...NAMES.map((name) =>
      within(name === 'Shan-Chen' ? 0.06 : 0.01, 1, `C4 ${name} drop in Kolmogorov flow: area kept`),
    ),
  ],
  async measure(compute) {
    const found: DropFacts[] = [];
    for (const name of NAMES) found.push(await dropIn(compute, name, 48, [16_000, 12_000]));
    const spectral = found[2];
    return [
      spectral.tension,
      spectral.spuriousSpeed,
      found[0].tension / found[1].tension,
      ...found
        .slice(0, 2)
        .flatMap((one) => (['tension', 'width', 'energy'] as const).map((key) => one[key] / spectral[key])),
      ...found.map(({ areaKept }) => areaKept),
    ];
  },
};

const kolmogorov: Experiment = {
  paper,
  reference: 'Eq. 73 with no drop: the speed is A / ν k²',
  checks: NAMES.map((name) => within(0.01, 1, `C3 ${name}, Kolmogorov flow: RMS speed over theory`)),
  measure: (compute) =>
    inTurn(NAMES, (name) =>
      withSquare(
        compute,
        name,
        32,
        () => 1,
        async (square) => {
          const [k, force] = [(2 * Math.PI) / 32, 1e-5];
          square.stir((y) => force * Math.sin(k * y));
          await square.advance(10_000);
          const squares = (await square.speed()).map((speed) => speed ** 2);
          return [(Math.sqrt(2 * mean(squares)) * MATCHED.viscosity * k * k) / force];
        },
      ),
    ),
};

const subject = { name: paper, paper, fluids: matchedFluids(90) };

export const SCARBOLO_EXPERIMENTS = [
  mobility,
  kolmogorov,
  drops,
  ...tensionCases(subject, 0.05, 4),
  ...angleCases(subject, {
    ...USUAL_ANGLES,
    patience: 2,
    knownGap: 'The wall layer of so steep a well is under a cell thick.',
  }),
];
