/**
 * Times Meniscus and LBPM in turn on the Berea image: node test/bench/peer.ts BEREA_TIF FOLDER_OF_LBPM_PROGRAMS [ROUNDS]
 * It times the built command, so run `npm run build` first.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { openImage } from '../../src-main/images/open-image.ts';
import { atVoxel } from '../../src-shared/validation/shapes.ts';
import { createPoreMask } from '../../src-shared/volume/sample.ts';

const [berea, programs] = process.argv.slice(2, 4).map((path) => resolve(path));
const rounds = Number(process.argv[4] ?? 3);
const cli = join(import.meta.dirname, '../../out/main/cli.js');
const folder = mkdtempSync(join(tmpdir(), 'meniscus-peer-'));
const volume = await openImage({ path: berea });
const run = (program, ...args) =>
  execFileSync(program, args.map(String), {
    cwd: folder,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });

const deck = (side, steps) => `
Domain {
  Filename = "rock.raw"
  ReadType = "8bit"
  N = ${side}, ${side}, ${side}
  n = ${side}, ${side}, ${side / 2}
  nproc = 1, 1, 2
  voxel_length = 5.345
  ReadValues = 0, 1, 2
  WriteValues = 0, 1, 2
  BC = 0
}
MRT {
  tau = 1.0
  F = 0, 0, 1e-5
  timestepMax = ${steps}
  tolerance = 0
}
Color {
  tauA = 1.0
  tauB = 1.0
  rhoA = 1.0
  rhoB = 1.0
  alpha = 0.005
  beta = 0.95
  F = 0, 0, 1e-6
  Restart = false
  timestepMax = ${steps}
  ComponentLabels = 0
  ComponentAffinity = 0.7
}
Analysis {
  analysis_interval = 100000
  subphase_analysis_interval = 100000
  visualization_interval = 100000
  restart_interval = 100000
  restart_file = "Restart"
  N_threads = 0
  load_balance = "none"
}
Visualization {
}
FlowAdaptor {
}
`;

/** Of its stepping alone. It gives the rate of rank 0, which holds the first half of the planes. */
function peer(program, side, steps) {
  const crop = { x: [0, side], y: [0, side], z: [0, side] };
  const { pore, dimensions } = createPoreMask(volume, { poreLabels: [0], crop });
  const wave = (at) => Math.sin((Math.PI * at) / 10);
  const fluid = atVoxel(dimensions, (x, y, z) => (wave(x) * wave(y) * wave(z) > 0 ? 1 : 2));
  writeFileSync(
    join(folder, 'rock.raw'),
    pore.map((isPore, voxel) => isPore * fluid(voxel)),
  );
  writeFileSync(join(folder, 'input.db'), deck(side, steps));
  const printed = run('mpirun', '--mca', 'btl', 'self,vader', '-n', 2, join(programs, program), 'input.db');
  const rate = Number(/Lattice update rate \(per [^)]*\)= *([\d.]+)/.exec(printed)[1]);
  const [first, all] = [pore.subarray(0, pore.length / 2), pore].map((part) =>
    part.reduce((a, b) => a + b, 0),
  );
  return { mflups: (rate * all) / first, seconds: (steps * first) / rate / 1e6 };
}

function ours(command, side, ...more) {
  const image = [berea, '--voxel-size', '5.345um', '--pore', 0, '--crop', `0:${side},0:${side},0:${side}`];
  const begun = performance.now();
  const printed = run(
    process.execPath,
    cli,
    command,
    ...image,
    '--backend',
    'cpu',
    '--threads',
    2,
    '--json',
    ...more,
  );
  return { ...JSON.parse(printed), wallS: (performance.now() - begun) / 1000 };
}

const rateOf = (model, steps) => ours('bench', 200, '--model', model, '--steps', steps).mflups;

/** Each of the peer's runs, and ours that are set against it. */
const ROWS = [
  [
    () => peer('lbpm_permeability_simulator', 200, 60).mflups,
    { 'single-phase, MFLUPS': () => rateOf('single-phase', 300) },
  ],
  [
    () => peer('lbpm_color_simulator', 200, 40).mflups,
    {
      'free-energy, MFLUPS': () => rateOf('free-energy', 100),
      'colour-gradient, MFLUPS': () => rateOf('colour-gradient', 100),
    },
  ],
  [
    () => peer('lbpm_permeability_simulator', 128, 300).seconds,
    {
      'permeability of 128³ against 300 steps, s': () =>
        ours('permeability', 128, '--axis', 'x', '--tolerance', 0.005).wallS,
    },
  ],
];

try {
  for (let round = 0; round < rounds; round++) {
    for (const [theirs, rows] of ROWS) {
      const other = theirs();
      for (const [name, measure] of Object.entries(rows)) {
        const own = measure();
        console.log(
          `${name}: ${own.toFixed(1)}, LBPM ${other.toFixed(1)}, ratio ${(own / other).toFixed(2)}`,
        );
      }
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
