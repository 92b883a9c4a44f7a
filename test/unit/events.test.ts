import { describe, expect, test } from 'vitest';
import { freshWatch, watchPores } from '../../src-shared/events/watch.ts';
import type { Look, Sighting } from '../../src-shared/events/watch.ts';
import { trappedShare } from '../../src-shared/flood/fluid-map.ts';
import { countOf, spanningPores } from '../../src-shared/geometry/connectivity.ts';
import { PHASE_LABELS } from '../../src-shared/results/result.ts';
import type { StageName } from '../../src-shared/studies/schema.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import type { AtCentre } from '../../src-shared/validation/shapes.ts';

const pores = spanningPores(maskOf([30, 8, 40]), [false, false]);

/** A box through the whole depth of 8 voxels. */
type Block = [x0: number, x1: number, z0: number, z1: number];

interface Moment {
  blocks: Block[];
  injectedVoxels?: number;
  pressureDropPa?: number;
}

function mapOf(blocks: Block[], fluid: 'oil' | 'water' = 'oil'): Uint8Array {
  const isIn: AtCentre<boolean> = (x, _, z) =>
    blocks.some(([x0, x1, z0, z1]) => x > x0 && x < x1 && z > z0 && z < z1);
  const other = fluid === 'oil' ? 'water' : 'oil';
  return maskOf(pores.dimensions, isIn).pore.map((inside) => PHASE_LABELS[inside ? fluid : other]);
}

/** Between samples the state goes through JSON, as in a checkpoint. Voxels are 2 µm wide. */
function watch(stage: StageName, moments: Moment[], options: Partial<Look> = {}): Sighting[] {
  let state = freshWatch();
  const kept = {};
  return moments.map(({ blocks, injectedVoxels = 0, pressureDropPa = 0 }, k) => {
    const map = mapOf(blocks, options.nonWetting);
    const sample = {
      stage,
      stageIndex: 1,
      step: 100 * k,
      timeS: k,
      poreVolumesInjected: injectedVoxels / pores.count,
      waterSaturation: countOf(map, PHASE_LABELS.water) / pores.count,
      pressureDropPa,
    };
    state = JSON.parse(JSON.stringify(state));
    const isLast = k === moments.length - 1;
    return watchPores(state, { pores, axis: 'z', voxelSizeUm: 2, sample, map, kept, isLast, ...options });
  });
}

const eventsOf = (...args: Parameters<typeof watch>): Sighting['events'] =>
  watch(...args).flatMap(({ events }) => events);

const change = (before: Block[], after: Block[]): Moment[] => [{ blocks: before }, { blocks: after }];

describe('the oil’s topology', () => {
  // prettier-ignore
  const blocks: Block[] = [[0, 5, 0, 10], [10, 12, 15, 20], [20, 24, 15, 20], [0, 5, 38, 40]];

  test.each([
    ['drainage', [160, 80]],
    ['imbibition', [400, 160, 80]],
  ] as const)(
    'in %s lists the ganglia, and splits the saturation as a stage’s result does',
    (stage, voxels) => {
      const [{ topology, ganglionVolumesUm3 }] = watch(stage, [{ blocks }]);
      const oil = 720 / pores.count;
      expect(ganglionVolumesUm3).toEqual(voxels.map((count) => 8 * count));
      expect(topology).toMatchObject({
        ganglionCount: voxels.length,
        largestGanglionUm3: 8 * voxels[0],
        oilEulerNumber: 4,
      });
      expect(topology.trappedOilSaturation).toBeCloseTo(trappedShare(pores, mapOf(blocks), stage) * oil, 12);
      expect(topology.trappedOilSaturation + topology.connectedOilSaturation).toBeCloseTo(oil, 12);
    },
  );

  test('is all zeros with no oil', () => {
    expect(new Set(Object.values(watch('drainage', [{ blocks: [] }])[0].topology))).toEqual(new Set([0]));
  });
});

// prettier-ignore
const [STEM, NECK, DROP]: Block[] = [[4, 12, 0, 14], [7, 9, 14, 16], [4, 12, 16, 36]];

describe('a snap-off', () => {
  test('lies at the neck, and has the volume that it cut off from the inlet', () => {
    const [, { events, before }] = watch('drainage', change([STEM, NECK, DROP], [STEM, DROP]));
    expect(events).toMatchObject([
      {
        kind: 'snap-off',
        stageIndex: 1,
        fromStep: 0,
        step: 100,
        volumeUm3: 8 * 1280,
        positionVoxels: [8, 4, 15],
      },
    ]);
    expect(before).toEqual(mapOf([STEM, NECK, DROP]));
  });

  test.each([
    ['x', [15, 8, 4]],
    ['y', [4, 15, 8]],
  ] as const)('is placed in the image’s axes when the flow is along %s', (axis, positionVoxels) => {
    expect(eventsOf('drainage', change([STEM, NECK, DROP], [STEM, DROP]), { axis })).toMatchObject([
      { positionVoxels },
    ]);
  });

  // prettier-ignore
  const bypass: Block[] = [[12, 28, 0, 3], [25, 28, 0, 36], [12, 28, 33, 36]];

  test('that only opens a loop has no volume, and raises the Euler number', () => {
    const [first, second] = watch(
      'imbibition',
      change([STEM, NECK, DROP, ...bypass], [STEM, DROP, ...bypass]),
    );
    expect(second.events).toMatchObject([{ kind: 'snap-off', volumeUm3: 0 }]);
    expect(second.topology.oilEulerNumber - first.topology.oilEulerNumber).toBe(1);
  });

  test('at two necks of one ganglion counts its volume once', () => {
    const events = eventsOf('drainage', change([STEM, [4, 5, 14, 16], [11, 12, 14, 16], DROP], [STEM, DROP]));
    expect(events.map(({ volumeUm3 }) => volumeUm3)).toEqual([8 * 1280, 0]);
  });

  test('is of the water in an oil-wet rock', () => {
    const moments = change([STEM, NECK, DROP], [STEM, DROP]);
    expect(eventsOf('imbibition', moments, { nonWetting: 'water' })).toMatchObject([{ volumeUm3: 8 * 1280 }]);
  });

  // prettier-ignore
  test.each<[string, Block[], Block[]]>([
    ['a speck that comes loose', [STEM, NECK, [7, 9, 16, 18]], [STEM, [7, 9, 16, 18]]],
    ['a drop that dissolves', [STEM, DROP], [STEM]],
    ['a slug that moves on', [[4, 12, 10, 20]], [[4, 12, 13, 23]]],
    ['a bend that leaves by the outlet', [[4, 8, 20, 40], [8, 16, 38, 40], [16, 20, 20, 40]], [[4, 8, 22, 40], [16, 20, 22, 40]]],
    ['a pinhole that opens to the side', [STEM, [4, 6, 14, 15], [7, 12, 14, 15], [4, 12, 15, 30]], [STEM, [7, 12, 14, 15], [4, 12, 15, 30]]],
  ])('is not %s', (_, before, after) => expect(eventsOf('imbibition', change(before, after))).toEqual([]));
});

describe('a Haines jump', () => {
  /** Two fingers, which hold 64 voxels a plane. */
  const fingers = (
    first: number,
    second: number,
    planesInjected: number,
    pressureDropPa: number,
  ): Moment => ({
    blocks: [
      [0, 8, 0, first],
      [20, 28, 0, second],
    ],
    injectedVoxels: 64 * planesInjected,
    pressureDropPa,
  });
  const jump = [
    fingers(10, 20, 0, 90),
    fingers(11, 20, 1, 100),
    fingers(15, 17, 2, 70),
    fingers(19, 14, 3, 60),
  ];

  test('over several samples is one event, reported once it is over', () => {
    const sightings = watch('drainage', [...jump, fingers(20, 14, 4, 65), fingers(21, 14, 5, 70)]);
    expect(sightings.map(({ events }) => events.length)).toEqual([0, 0, 0, 0, 1, 0]);
    expect(sightings[4].events).toMatchObject([
      {
        kind: 'haines-jump',
        fromStep: 100,
        step: 400,
        volumeUm3: 8 * 8 * 64,
        positionVoxels: [4, 4, 15],
        pressureChangePa: -40,
      },
    ]);
    expect(sightings[4].before).toEqual(mapOf(jump[1].blocks));
    expect(sightings[5].before).toBeNull();
  });

  test('ends with the stage', () =>
    expect(eventsOf('drainage', jump)).toMatchObject([{ fromStep: 100, step: 300 }]));

  test('that follows in another pore is another event', () => {
    const events = eventsOf('drainage', [...jump, fingers(16, 18, 4, 50)]);
    expect(events.map(({ fromStep, positionVoxels }) => [fromStep, positionVoxels[0]])).toEqual([
      [100, 4],
      [300, 24],
    ]);
  });

  test.each<[string, StageName, Moment]>([
    ['no other meniscus retreats', 'drainage', fingers(14, 20, 1, 70)],
    ['the pressure rises', 'drainage', fingers(14, 17, 1, 110)],
    ['the inlet supplies it', 'drainage', fingers(20, 19, 9, 70)],
    ['water pushes the oil', 'imbibition', fingers(14, 17, 1, 70)],
  ])('is not seen when %s', (_, stage, after) =>
    expect(eventsOf(stage, [fingers(10, 20, 0, 100), after])).toEqual([]),
  );
});
