import { expect, test } from 'vitest';
import { requireSameRun } from '../../src-shared/checkpoints/journal.ts';
import { parseMicroporous } from '../../src-shared/units/lists.ts';
import { maskOf } from '../../src-shared/validation/shapes.ts';
import { planOn } from '../support/studies.ts';

const columns = maskOf([12, 12, 12], (x) => Math.floor(x / 4));
const micrite = { label: 2, porosity: 0.3, permeabilityMd: 5 };

function plan(image, settings = {}) {
  const usual = { path: 'generated', voxelSizeUm: 4, poreLabels: [1], microporous: [micrite] };
  return planOn(columns, { kind: 'permeability', image: { ...usual, ...image }, ...settings });
}

test.each(['2=0.3,5mD', '2=30%, 5 md', '2:0.3,0.005D', '2=0.3,5000µD', '2=0.3,4.9346165e-15m2'])(
  '%s is read',
  (text) => {
    expect(parseMicroporous(text)).toEqual([{ ...micrite, permeabilityMd: expect.closeTo(5, 9) }]);
  },
);

test.each([
  ['2', /like --microporous 2=0.3,5mD/],
  ['2=0,3,5mD', /like --microporous 2=0.3,5mD/],
  ['2=30,5mD', /porosity "30" must be above 0 and at most 1.*30%/],
  ['2=0,5mD', /porosity "0" must be above 0/],
  ['2=0.3,5', /needs a unit/],
  ['2=0.3,0mD', /above zero/],
  ['2=0.3,-1e-15m2', /"-1e-15m2" must be finite and above zero/],
])('%s is refused', (text, message) => expect(() => parseMicroporous(text)).toThrow(message));

test.each([
  [{ microporous: [{ ...micrite, label: 7 }] }, /no label 7 to be microporous. Its labels are 0/],
  [{ poreLabels: [1, 2] }, /Label 2 is both pore and microporous/],
  [{ microporous: [micrite, micrite] }, /twice/],
  [
    { microporous: [{ ...micrite, porosity: 1.2 }] },
    /porosity" must be a fraction above 0 and at most 1, not 1.2/,
  ],
  [{ microporous: [{ ...micrite, permeabilityMd: 0 }] }, /permeabilityMd" must be a number from/],
  [{ microporous: [{ ...micrite, permeabilityMd: 2e4 }] }, /not below the resolution.*16000 mD or less/],
  [{ poreLabels: undefined }, /Name it with --pore.*--pore none/],
  [{ poreLabels: [], microporous: [] }, /No label is pore or microporous/],
])('%j is refused', (image, message) => expect(() => plan(image)).toThrow(message));

test('a permeability that the scan should have resolved is doubted', () => {
  expect(plan({}).warnings).toEqual([]);
  expect(plan({ microporous: [{ ...micrite, permeabilityMd: 3000 }] }).warnings).toEqual([
    expect.stringContaining('at least 1.5 voxels wide'),
  ]);
});

test.each([
  [{ kind: 'flood', model: 'free-energy' }, /free-energy model cannot carry/],
  [{ kind: 'desaturation', model: 'free-energy' }, /free-energy model cannot carry/],
  [{ kind: 'relperm', method: 'quick' }, /quick method knows open pores only/],
  [{ kind: 'capillary-pressure', method: 'mercury' }, /mercury method knows open pores only/],
])('%j refuses a microporous label', (settings, message) =>
  expect(() => plan({}, settings)).toThrow(message),
);

test('a checkpoint does not resume with another microporous permeability', () => {
  const [stored, wanted] = [5, 6].map((permeabilityMd) => ({
    study: plan({ microporous: [{ ...micrite, permeabilityMd }] }).study,
    imageSha256: '',
  }));
  expect(() => requireSameRun(stored, wanted)).toThrow(/study has changed/);
});

test('the memory estimate counts the microporous voxels', () => {
  expect(plan({}).memoryBytes).toBeGreaterThan(2 * plan({ microporous: [] }).memoryBytes);
});
