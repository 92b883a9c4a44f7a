import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { swofText } from '../../src-shared/exports/swof.ts';
import type { RelpermResult } from '../../src-shared/results/result.ts';
import { coreyPair, relpermOutcome, relpermPoints } from '../support/curve-outcomes.ts';
import { scratchFolder } from '../support/files.ts';
import { lacks } from '../support/programs.ts';

const root = scratchFolder();
const NAME = `=1+1 <b> "it's" --\n/\nEND\r\nSWOF ${'岩'.repeat(60)}`;

const resultOf = (rows: number[][]): RelpermResult =>
  relpermOutcome(relpermPoints(rows), { name: NAME }).result;

/** Sw, krw, krow and Pc, as a simulator sees them once the comments are gone. */
function rowsOf(result: RelpermResult): number[][] {
  const lines = swofText(result, 'drainage')
    .split(/[\r\n]/)
    .map((line) => line.replace(/--.*/, '').trim())
    .filter(Boolean);
  expect([lines[0], lines.at(-1)]).toEqual(['SWOF', '/']);
  return lines.slice(1, -1).map((line) => line.split(/ +/).map(Number));
}

const AWKWARD = {
  'out of order and not monotone': [
    [0.8, 0.4, 0.05],
    [0.2, 0.02, 0.7],
    [0.35, 0.01, 0.75],
    [0.5, 0.1, 0],
    [0.65, 0.09, 0.1],
  ],
  'above 1': [
    [0, 0, 1],
    [0.2, 0.05, 2.9],
    [0.5, 0.31, 2],
    [0.8, 0.7, 0.4],
    [1, 1, 0],
  ],
  alone: [[0.5, 0.1, 0.2]],
  repeated: [
    [0.5, 0.1, 0.2],
    [0.500001, 0.2, 0.3],
  ],
  'with a gap in which nothing flows': [
    [0.2, 0, 0.4],
    [0.4, 0, 0],
    [0.6, 0, 0],
    [0.8, 0.2, 0],
  ],
  'at full saturation only': [[1, 1, 0]],
};

describe('the table', () => {
  test('passes through the points, and follows a Corey curve between and beyond them', () => {
    const rows = rowsOf(relpermOutcome().result);
    expect(rows.map(([sw]) => sw)).toEqual(expect.arrayContaining([0.2, 0.35, 0.5, 0.65, 0.8, 1]));
    expect(rows[0][0]).toBeCloseTo(0.15, 3);
    for (const [sw, ...kr] of rows.filter(([sw]) => sw < 0.901)) {
      expect(kr.slice(0, 2)).toEqual(coreyPair(sw).map((value) => expect.closeTo(value, 3)));
    }
  });

  test('gives capillary pressure in bar, and 0 without a curve', () => {
    const { result } = relpermOutcome();
    const at = (sw: number) => rowsOf(result).find((row) => row[0] === sw)?.[3];
    expect([at(0.2), at(0.5), at(1)]).toEqual([0.25, 0.1, 0.05]);
    result.capillaryCurve = null;
    expect(at(0.5)).toBe(0);
  });

  test.each(Object.entries(AWKWARD))('is valid for points that are %s', (_, points) => {
    const result = resultOf(points);
    result.capillaryCurve = {
      source: NAME,
      points: [
        [1, 0],
        [1, 900],
        [0.6, 2000],
        [0.5, 1500],
        [0.3, 8000],
        [0.3, 9000],
      ],
    };
    const rows = rowsOf(result);
    expect([rows[0][1], rows.at(-1)?.[2]]).toEqual([0, 0]);
    for (const [i, [sw, krw, krow, pc]] of rows.entries()) {
      const [before = -1, water = 0, oil = 1, pressure = 0.08] = rows[i - 1] ?? [];
      expect([
        sw > before,
        sw <= 1,
        krw >= water,
        krw <= 1,
        krow <= oil,
        pc <= pressure,
        krw + krow > 0,
      ]).not.toContain(false);
    }
    const lines = swofText(result, 'drainage').split('\n');
    expect(Math.max(...lines.map((line) => Buffer.byteLength(line)))).toBeLessThanOrEqual(132);
  });

  test('says what was changed, and names the quick method', () => {
    const result = resultOf([
      [0.2, 0.02, 1.2],
      [0.4, 0.01, 0.5],
    ]);
    result.study.method = 'quick';
    const text = swofText(result, 'drainage');
    expect(text).toMatch(/0\.2 +0\.015 +1 .*-- measured, krw forced monotone, krow capped at 1/);
    expect(text).toContain('-- Method: quick');
    expect(swofText(resultOf([[0.5, 0.1, 0]]), 'drainage')).toContain('WARNING: Oil flowed at none');
  });
});

/** Water is injected at one end of ten cells of 200 m³ of pore each. */
const deck = (swof: string): string => `RUNSPEC
DIMENS\n 10 1 1 /\nOIL\nWATER\nMETRIC\nTABDIMS\n 1 1 40 /\nWELLDIMS\n 2 1 1 2 /\nSTART\n 1 JAN 2020 /\nFMTOUT\nUNIFOUT
GRID
DX\n 10*10 /\nDY\n 10*10 /\nDZ\n 10*10 /\nTOPS\n 10*1000 /\nPORO\n 10*0.2 /
PERMX\n 10*500 /\nPERMY\n 10*500 /\nPERMZ\n 10*500 /\nINIT
PROPS
INCLUDE\n '${swof}' /
PVTW\n 100 1 1e-6 1 0 /\nPVCDO\n 100 1 1e-6 1 0 /\nDENSITY\n 800 1000 1 /\nROCK\n 100 1e-6 /
SOLUTION
PRESSURE\n 10*100 /\nSWAT\n 10*0.5 /
SUMMARY\nFWCT
SCHEDULE
WELSPECS\n I G 1 1 1* WATER /\n P G 10 1 1* OIL /\n/
COMPDAT\n I 1 1 1 1 OPEN 2* 0.2 /\n P 10 1 1 1 OPEN 2* 0.2 /\n/
WCONINJE\n I WATER OPEN RATE 10 /\n/
WCONPROD\n P OPEN BHP 5* 99 /\n/
TSTEP\n 1 /
END
`;

describe.skipIf(lacks('libopm-simulators-bin'))('OPM Flow', () => {
  test.each([
    ['a Corey curve', [0.2, 0.35, 0.5, 0.65, 0.8].map((sw) => [sw, ...coreyPair(sw)]), coreyPair(0.5)],
    // The least-squares monotone curves pool 0.1 with 0.09, and 0 with 0.1.
    ['an awkward one', AWKWARD['out of order and not monotone'], [0.095, 0.05]],
  ])('floods with the table of %s, and produces its fractional flow', (_, points, [krw, kro]) => {
    const result = resultOf(points);
    if (result.capillaryCurve) result.capillaryCurve.source = NAME;
    writeFileSync(join(root, 'swof.inc'), swofText(result, 'drainage'));
    writeFileSync(join(root, 'CORE.DATA'), deck('swof.inc'));
    const log = execFileSync('flow', ['CORE.DATA', '--threads-per-process=1'], {
      cwd: root,
      encoding: 'utf8',
    });
    expect(log).not.toMatch(/error(?!s +0)/i);
    const waterCut = Number(readFileSync(join(root, 'CORE.FUNSMRY'), 'utf8').trim().split(/\s+/).at(-1));
    expect(waterCut).toBeCloseTo(krw / (krw + kro), 2);
  });
});
