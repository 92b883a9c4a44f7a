import { expect, test } from 'vitest';
import { eventMarks, momentsOf } from '../../src-renderer/charts/moments.ts';
import { CHANGE_LAYERS, changeOf } from '../../src-renderer/view/change.ts';
import { parseStudy } from '../../src-shared/studies/parse.ts';
import { pointTable } from '../../src-shared/workbench/point-table.ts';

const study = parseStudy({ kind: 'relperm', method: 'quick', image: { path: 'rock.tif' } });
const point = {
  stage: 'drainage',
  targetSaturation: 0.5,
  waterSaturation: 0.48,
  krWater: 0.1,
  krOil: 0.25,
  converged: true,
  belowResolution: { water: false, oil: false },
  failure: null,
  part: 0,
};

test('a frame is captioned by its own point, whatever the order of running', () => {
  const relperm = [
    { ...point, part: 1 },
    { ...point, waterSaturation: 0.7 },
  ];
  const frames = [0, 1, 2].map((part) => ({ part, step: 0 }));
  const moments = momentsOf(study, { frames, curves: { relperm } });
  expect(moments.map(({ position }) => position)).toEqual([0.7, 0.48, null]);
  expect(moments[1].caption).toBe('Drainage, quick · Sw 0.480 · krw 0.100 · kro 0.250');
});

test('doubtful points are marked, and a failed one shows no values', () => {
  const relperm = [
    point,
    { ...point, converged: false, belowResolution: { water: true, oil: false } },
    { ...point, failure: 'It became unstable.' },
  ];
  const { rows } = pointTable(study, { relperm });
  expect(rows.map(({ doubts }) => doubts)).toEqual([
    [],
    ['Not converged', 'Water below resolution'],
    ['Failed: It became unstable.'],
  ]);
  expect(rows[2].cells).toEqual(['0.500', '–', '–']);
});

test('an event leads to the frame that follows it in its own stage', () => {
  const moments = [
    [0, 0],
    [0, 100],
    [1, 100],
    [1, 200],
  ].map(([part, step]) => ({ key: { part, step } }));
  const events = [
    [0, 100],
    [1, 200],
    [1, 300],
  ].map(([stageIndex, step]) => ({ stageIndex, step }));
  expect(eventMarks(moments, events).map(({ moment }) => moment)).toEqual([1, 3]);
});

test('the change view tells what each fluid gained from what stayed', () => {
  const [rock, oil, water] = [0, 1, 255];
  const layers = {
    pore: Uint8Array.of(0, 255, 255, 255, 255),
    before: Uint8Array.of(rock, water, oil, oil, water),
    water: Uint8Array.of(rock, oil, water, oil, water),
  };
  const { levels, shares } = changeOf({ layers });
  expect([...levels].map((level) => CHANGE_LAYERS[level - 1])).toEqual([
    undefined,
    'oilGained',
    'waterGained',
    'oilKept',
    'waterKept',
  ]);
  expect([...shares.subarray(4, 8)]).toEqual([255, 0, 0, 0]);
  expect(changeOf({ layers: { ...layers, before: undefined } })).toBeNull();
});
