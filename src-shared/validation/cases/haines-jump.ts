/** A Haines jump (Alpak 2019, §3.2) in three lanes, and its absence from a straight tube. */
import { clamp, mean, total } from '../../numbers.ts';
import type { Flow } from '../../two-phase/free-energy.ts';
import { below } from '../experiment.ts';
import type { Experiment } from '../experiment.ts';
import { maskOf } from '../shapes.ts';
import { REFERENCE_FLUIDS, sequence, withSheet } from '../sheet.ts';
import { runOnMask } from '../study.ts';
import { watcherOf } from '../watcher.ts';

const [WIDTH, LENGTH, PITCH] = [72, 64, 24];
const LANE_WIDTHS = [8, 10, 8];
const [LANES_START, LANES_END] = [7, 57];
const PORE = { z: 41, radius: 11 };
const [SPEED, STEPS, STEPS_PER_READING] = [1e-4, 35_000, 1000];

/** As far apart as a flood's samples would be. */
const STEPS_PER_LOOK = 2000;

function isPore(y: number, z: number): boolean {
  const across = Math.abs((y % PITCH) - PITCH / 2);
  const isInLane = across < LANE_WIDTHS[Math.floor(y / PITCH)] / 2;
  return z < LANES_START || z > LANES_END || isInLane || Math.hypot(across, z - PORE.z) < PORE.radius;
}

const MASK = maskOf([1, WIDTH, LENGTH], (_, y, z) => isPore(y, z));

function oilInLane({ phase }: Flow, lane: number, fromZ: number): number {
  const cells = sequence(PITCH * (LANES_END - fromZ)).map(
    (k) => lane * PITCH + (k % PITCH) + WIDTH * (fromZ + Math.floor(k / PITCH)),
  );
  return total(cells.map((cell) => MASK.pore[cell] * clamp(0.5 - phase[cell], 0, 1)));
}

/** Between the reservoirs, clear of their walls. */
function pressureDrop({ pressure }: Flow): number {
  const inPlanes = (first: number): number =>
    mean([...pressure.subarray(first * WIDTH, (first + 3) * WIDTH)]);
  return inPlanes(1) - inPlanes(LENGTH - 4);
}

const threeLanes: Experiment = {
  paper: 'alpak-2019',
  reference: 'The entry pressure 2σ/w, the volume balance, and an independent FP64 code on the same lanes',
  checks: [
    { name: 'A4 Haines jump: peak pressure over 2σ/10', expected: 0.9, tolerance: 0.1 },
    { name: 'A4 Haines jump: lowest pressure after the peak, over 2σ/10', expected: 0.67, tolerance: 0.13 },
    {
      name: 'A4 Haines jump: the middle pore’s fastest filling, over the injection rate',
      expected: 4.3,
      tolerance: 1.8,
    },
    ...['first', 'last'].map((lane) => ({
      name: `A4 Haines jump: flow in the ${lane} lane meanwhile, over the injection rate`,
      expected: -1.6,
      tolerance: 1.5,
    })),
    below(1, 'A4 Haines jump: most oil in the side pores, cells'),
    { name: 'A4 Haines jump: events detected', expected: 1, tolerance: 0 },
    below(PORE.radius, 'A4 Haines jump: the detected jump’s distance from the middle pore’s centre'),
  ],
  measure: (compute) =>
    withSheet(
      compute,
      {
        size: [WIDTH, LENGTH],
        ends: 'walls',
        isPore,
        fluids: { contactAngleDeg: 45, mobility: 4, waterViscosity: 1 / 60, oilViscosity: 1 / 60 },
        waterDepth: (_, z) => z - 29,
      },
      async (solver, observe) => {
        solver.set({ endSpeed: SPEED, injectedPhase: -1 });
        const watcher = watcherOf({ ...MASK, looped: [true, true] }, 'drainage');
        const readings: { pressure: number; oil: number[]; inSidePores: number }[] = [];
        while (solver.steps < STEPS) {
          await solver.step(STEPS_PER_READING);
          const flow = await observe();
          const pressure = pressureDrop(flow) / ((2 * REFERENCE_FLUIDS.tension) / LANE_WIDTHS[1]);
          readings.push({
            pressure,
            oil: [0, 1, 2].map((lane) => oilInLane(flow, lane, LANES_START)),
            inSidePores: total([0, 2].map((lane) => oilInLane(flow, lane, PORE.z - PORE.radius + 4))),
          });
          if ((STEPS - solver.steps) % STEPS_PER_LOOK === 0)
            watcher.look(flow.phase, solver.steps, {
              injectedVoxels: SPEED * WIDTH * solver.steps,
              pressureDrop: pressure,
              isLast: solver.steps === STEPS,
            });
        }

        const pressures = readings.map(({ pressure }) => pressure);
        const peak = Math.max(...pressures);
        const rates = readings
          .slice(1)
          .map(({ oil }, k) =>
            oil.map((now, lane) => (now - readings[k].oil[lane]) / (SPEED * WIDTH * STEPS_PER_READING)),
          );
        const [first, middle, last] = rates.reduce((most, one) => (one[1] > most[1] ? one : most));
        const [, y, z] = watcher.events.find(({ kind }) => kind === 'haines-jump')?.positionVoxels ?? [
          NaN,
          NaN,
          NaN,
        ];
        return [
          peak,
          Math.min(...pressures.slice(pressures.indexOf(peak))),
          middle,
          first,
          last,
          Math.max(...readings.map(({ inSidePores }) => inSidePores)),
          watcher.events.length,
          Math.hypot(y - WIDTH / 2, z - PORE.z),
        ];
      },
    ),
};

const STAGES = ['drainage', 'imbibition'];

const straightTube: Experiment = {
  paper: 'alpak-2019',
  reference: 'A straight tube has one meniscus, and no throat',
  checks: STAGES.map((stage) => below(0, `A straight tube in ${stage}: events detected`)),
  async measure(compute) {
    const mask = maskOf([14, 14, 24], (x, y) => Math.hypot(x - 7, y - 7) < 6);
    const result = await runOnMask(compute, mask, {
      kind: 'flood',
      stages: STAGES,
      capillaryNumber: 2e-3,
      poreVolumes: 1.2,
    });
    const events = result.kind === 'flood' && result.status === 'complete' ? result.events : undefined;
    return STAGES.map((_, index) => events?.filter(({ stageIndex }) => stageIndex === index).length ?? NaN);
  },
};

export const HAINES_JUMP_EXPERIMENTS = [threeLanes, straightTube];
