import { mul } from '../language/arithmetic.ts';
import { own, parameters } from '../language/expression.ts';
import type { Field } from '../language/field.ts';
import { store, sumKernel, updateKernel } from '../language/kernel.ts';
import { D3Q19 } from '../lattices/d3q19.ts';
import { byParity } from './model.ts';
import type { Model } from './model.ts';

const p = parameters('factor');
const words: Field<'f32'> = { name: 'words', type: 'f32', components: 32, extent: 'cells' };
const scale = updateKernel(
  'scale',
  'reads and writes every word once',
  Array.from({ length: words.components }, (_, k) => store(words, mul(p.factor, own(words, k)), k)),
);

/** No physics: it scales an array in place, to show the bandwidth that a back end can reach. */
export const memoryStream: Model<keyof typeof p, never, 'first'> = {
  name: 'memory-stream',
  lattice: D3Q19,
  parameters: p,
  state: [words],
  tables: {},
  start: [],
  step: byParity(() => [[{ kernel: scale, region: 'cells' }]]),
  actions: {},
  measure: byParity((parity) =>
    sumKernel(`measure_${parity}`, 'adds up the first word', { first: own(words) }),
  ),
};
