import { expect, test } from 'vitest';
import { evaluate } from '../../shaders/emitters/evaluate.ts';
import { abs, add, mul, square, sub } from '../../shaders/language/arithmetic.ts';
import { named, parameters } from '../../shaders/language/expression.ts';
import { sumKernel } from '../../shaders/language/kernel.ts';
import { schedule } from '../../shaders/language/schedule.ts';
import { simplify } from '../../shaders/language/simplify.ts';

const { a, b, c } = parameters('a', 'b', 'c');
const kernelOf = (values) => sumKernel('test', '', { ...values });
const valuesOf = (values) => evaluate(kernelOf(values), 0, { parameters: { a: 0.3, b: -1.7, c: 2.9 } });
const operations = (values) =>
  [...schedule(kernelOf(values)).uses.keys()].filter(({ args }) => args.length > 0).length;

test('simplifying keeps every value', () => {
  const values = [
    square(add(a, b, 1)),
    mul(sub(a, c), add(abs(b), mul(3, c))),
    sub(mul(0.25, add(a, b)), named('kept', mul(a, b))),
  ];
  const expected = [(0.3 - 1.7 + 1) ** 2, (0.3 - 2.9) * (1.7 + 8.7), 0.25 * -1.4 + 0.51];
  valuesOf(simplify(values)).forEach((value, k) => expect(value).toBeCloseTo(expected[k], 12));
});

test('terms that cancel leave no work', () => {
  expect(operations(simplify([sub(square(add(a, b)), square(sub(a, b)))]))).toBe(2);
});

test('a sum that several values hold is computed once', () => {
  expect(operations(simplify([add(a, c, b), sub(add(b, a), c)]))).toBe(3);
});
