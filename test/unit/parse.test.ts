import { describe, expect, test } from 'vitest';
import { InputError } from '../../src-shared/errors.ts';
import {
  parseCrop,
  parseLabels,
  parseLengthUm,
  parseNumber,
  parseSize,
  parseTensionMnPerM,
  parseViscosityMPaS,
} from '../../src-shared/units/parse.ts';

function expectRefusal(parse: (text: string) => unknown, text: string, message: RegExp): void {
  expect(() => parse(text)).toThrow(InputError);
  expect(() => parse(text)).toThrow(message);
}

describe('a quantity', () => {
  test.each([
    '5.345um',
    '5.345\u00b5m',
    '5.345\u03bcm',
    ' 5.345 microns ',
    '5345nm',
    '0.005345mm',
    '5.345e-6m',
  ])('of %s is exactly 5.345 µm', (text) => expect(parseLengthUm(text)).toBe(5.345));

  test.each(['30mN/m', '0.03N/m', '30 dyn/cm'])('of %s is 30 mN/m', (text) => {
    expect(parseTensionMnPerM(text)).toBe(30);
  });

  test.each(['1.2mPa.s', '1.2cP', '1.2e-3Pa.s', '0.0012 Pa·s'])('of %s is 1.2 mPa·s', (text) => {
    expect(parseViscosityMPaS(text)).toBe(1.2);
  });

  test.each([
    ['5.345', /needs a unit.*like 5\.345um/],
    ['5,345um', /comma.*like 5\.345um/],
    ['5mN/m', /not a unit of length.*nm, um/],
    ['um', /not a length/],
    ['', /not a length/],
    ['0um', /above zero/],
    ['-5um', /above zero/],
    ['1e999um', /finite/],
  ])('of "%s" is refused as a length, with a remedy', (text, message) => {
    expectRefusal(parseLengthUm, text, message);
  });

  test('in mega is not taken for one in milli', () => {
    expectRefusal(parseViscosityMPaS, '1MPa.s', /not a unit of viscosity/);
    expectRefusal(parseTensionMnPerM, '30MN/m', /not a unit of tension/);
  });
});

describe('a number', () => {
  test('may have a sign, a point and an exponent', () => {
    expect(['40', '-1.5', '.5', '1e-3'].map(parseNumber)).toEqual([40, -1.5, 0.5, 0.001]);
  });

  test.each(['', ' ', '40deg', '0x10', 'NaN', 'Infinity', '1e999', '1,5'])('cannot be "%s"', (text) => {
    expectRefusal(parseNumber, text, /like/);
  });
});

describe('a crop', () => {
  test('lists x, y and z in that order', () => {
    expect(parseCrop('0:10, 20:30,5:400')).toEqual({ x: [0, 10], y: [20, 30], z: [5, 400] });
  });

  test.each(['0:9,0:9', '0:9,0:9,0:9,0:9', '-1:9,0:9,0:9', '0:9.5,0:9,0:9', '5:5,0:9,0:9', '0:9,0:9,9:0'])(
    'cannot be %s',
    (text) => expectRefusal(parseCrop, text, /--crop x0:x1,y0:y1,z0:z1/),
  );
});

describe('a size', () => {
  test.each(['105x97x126', '105X97X126', '105 × 97 × 126', '105,97,126'])('may be written %s', (text) => {
    expect(parseSize(text)).toEqual([105, 97, 126]);
  });

  test.each(['512', '4x4', '4x4x0', '4x4x-4', '4x4x4.5', '4x4x4x4'])('cannot be %s', (text) => {
    expectRefusal(parseSize, text, /--size 512x512x512/);
  });
});

describe('a list of labels', () => {
  test('names each label once', () => {
    expect(parseLabels('0, 2,0,-1')).toEqual([0, 2, -1]);
  });

  test.each(['', 'black', '0,', '0-2'])('cannot be "%s"', (text) => {
    expectRefusal(parseLabels, text, /--pore 0/);
  });
});
