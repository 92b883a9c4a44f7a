import { expect, test } from 'vitest';
import { isAtRest } from '../../src-shared/capillary/equilibrium.ts';
import { isSteady } from '../../src-shared/relperm/steadiness.ts';
import { parseMineralAngles, parseNumbers, parsePressuresPa } from '../../src-shared/units/lists.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { planOn } from '../support/studies.ts';

const duct = maskOf([12, 12, 12], (x, y) => (x < 2 ? 0 : y < 2 ? 3 : 1));
const minerals = (label) => ({ wettability: { minerals: [{ label, contactAngleDeg: 100 }] } });

test.each([
  [{ kind: 'flood', control: 'pressure' }, /needs its pressure/],
  [{ kind: 'flood', pressureDropPa: 100 }, /--control pressure/],
  [{ kind: 'flood', control: 'spontaneous', stages: ['drainage'] }, /needs an imbibition stage/],
  [{ kind: 'flood', ...minerals(7) }, /solid labels are 0, 3/],
  [{ kind: 'flood', ...minerals(1) }, /Label 1 is no mineral/],
  [{ kind: 'flood', stages: ['imbibition'], wettability: { agedContactAngleDeg: 140 } }, /no such turn/],
  [{ kind: 'relperm', start: 'image' }, /which label is oil/],
  [{ kind: 'relperm', start: 'image', oilLabels: [3] }, /--pore 1,3/],
  [{ kind: 'relperm', start: 'frame' }, /--start-file/],
  [{ kind: 'relperm', method: 'quick', ...minerals(3) }, /one contact angle only/],
  [{ kind: 'relperm', saturations: [30] }, /from 0 to 1, not 30/],
  [{ kind: 'capillary-pressure', method: 'morphological', fluids: { contactAngleDeg: 120 } }, /water-wet/],
  [{ kind: 'capillary-pressure', method: 'mercury', pressuresPa: [1] }, /Leave out --pressures/],
  [{ kind: 'representative-volume', sizes: [13] }, /shortest side is 12/],
  [{ kind: 'sweep', parameter: 'fluids.contactAngle' }, /"fluids.contactAngle" is unknown/],
  [{ kind: 'sweep', values: [40, 400] }, /from 0 to 180/],
  [{ kind: 'sweep', parameter: 'image.path', values: ['other.tif'] }, /cannot be swept/],
  [{ kind: 'sweep', values: Array(101).fill(40) }, /1 to 100 entries/],
])('%j is refused before any work', (settings, message) => {
  expect(() => planOn(duct, settings)).toThrow(message);
});

test('lists are read as people type them', () => {
  expect(parseNumbers(' 0.3, 0.5 0.7,')).toEqual([0.3, 0.5, 0.7]);
  expect(() => parseNumbers('0,3; 0,5')).toThrow(/with a point/);
  expect(parsePressuresPa('2, 500Pa,0,-1.5 kPa')).toEqual([2000, 500, 0, -1500]);
  expect(parsePressuresPa('14.5038psi')[0]).toBeCloseTo(1e5, 0);
  expect(() => parsePressuresPa('2,4')).toThrow(/needs a unit/);
  expect(parseMineralAngles('1=40°, 2:130')).toEqual([
    { label: 1, contactAngleDeg: 40 },
    { label: 2, contactAngleDeg: 130 },
  ]);
});

const series = (count, valueAt) => Array.from({ length: count }, (_, k) => valueAt(k));

test('a saturation is at rest only once what is still to come is within the tolerance', () => {
  for (let count = 10; count < 400; count += 10) {
    const rests = isAtRest(
      series(count, (k) => 0.3 * Math.exp(-k / 40)),
      0.005,
    );
    if (rests) expect(0.3 * Math.exp(-count / 40)).toBeLessThan(0.005);
    if (count > 300) expect(rests).toBe(true);
    expect(
      isAtRest(
        series(count, (k) => 1 - 2e-4 * k),
        0.005,
      ),
    ).toBe(false);
  }
});

test('kr is steady through scatter, and not while it rises', () => {
  const readings = (krAt) => series(90, (k) => ({ krWater: krAt(k), krOil: 0 }));
  expect(
    isSteady(
      readings((k) => 0.4 + 0.05 * Math.sin((2 * Math.PI * k) / 5)),
      0.03,
    ),
  ).toBe(true);
  expect(
    isSteady(
      readings((k) => 0.4 * (1 - Math.exp(-k / 30))),
      0.03,
    ),
  ).toBe(false);
});
