import { expect, test } from 'vitest';
import { evaluate } from '../../shaders/emitters/evaluate.ts';
import { add, mul, square, sub } from '../../shaders/language/arithmetic.ts';
import { own } from '../../shaders/language/expression.ts';
import { handOver } from '../../shaders/language/hand-over.ts';
import { store, updateKernel } from '../../shaders/language/kernel.ts';

const field = { name: 'f', type: 'f32', components: 3, extent: 'cells' };
const [a, b, c] = [0, 1, 2].map((k) => own(field, k));
const rewriting = (...values) =>
  updateKernel(
    'later',
    '',
    values.map((value, k) => store(field, value, k)),
  );
const handed = (later) => handOver(updateKernel('earlier', '', []), later, [field]);

function after(given, kernel) {
  const words = [...given];
  evaluate(kernel, 0, {
    address: (_field, _site, component) => component,
    read: (_, at) => words[at],
    write: (_, at, value) => (words[at] = value),
  });
  return words;
}

test('the earlier kernel leaves the sums, and the later one makes the same of them', () => {
  const [earlier, later] = handed(rewriting(square(add(a, b)), mul(add(a, b), sub(a, c)), add(b, c)));
  const left = after([2, 3, 7], earlier);
  expect(left.toSorted((x, y) => x - y)).toEqual([-5, 5, 10]);
  expect(after(left, later)).toEqual([25, -25, 10]);
});

test('nothing is handed over when the sums would not fit', () => {
  expect(handed(rewriting(mul(a, add(a, b)), square(b), square(c)))).toBeUndefined();
});
