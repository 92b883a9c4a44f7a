/** The SWOF keyword of Eclipse and OPM Flow, as a file to INCLUDE. */
import { stageNamedIn } from '../laboratory/headings.ts';
import { rounded } from '../numbers.ts';
import { usablePoints } from '../relperm/fits.ts';
import { hasGas } from '../reports/gas-words.ts';
import { METHOD_TITLES, sampleName } from '../reports/names.ts';
import type { RelpermResult } from '../results/result.ts';
import type { StageName } from '../studies/schema.ts';
import { pressuresAt, swofRows } from './swof-rows.ts';

export type PressureCurve = NonNullable<RelpermResult['capillaryCurve']>;

const PA_PER_BAR = 1e5;
/** Eclipse reads 132 bytes of a line. */
const COMMENT_BYTES = 100;

const GAS_NOTE =
  'The second fluid is a gas: krow is its kr, and Pcow its pressure less that of the water. A gas-water deck needs these columns in SWFN and SGFN.';

/** Whatever the text holds, every line of it stays a comment. */
function comment(text: string): string[] {
  const size = (line: string): number => new TextEncoder().encode(line).length;
  const words = text.match(/[^\s\p{Cc}]+/gu) ?? [];
  const lines = ['--'];
  for (const word of words.flatMap((one) =>
    size(one) < COMMENT_BYTES ? one : (one.match(/.{1,24}/gu) ?? []),
  )) {
    if (size(`${lines.at(-1)} ${word}`) > COMMENT_BYTES) lines.push('--');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}

function pressureNotes(curve: PressureCurve | null): string {
  if (!curve) return 'Pcow is 0: the study has no capillary pressure curve.';
  const saturations = curve.points.map(([saturation]) => rounded(saturation));
  return (
    `Source of Pcow: ${curve.source}. It is interpolated linearly, forced not to rise with Sw, and held level ` +
    `outside Sw = ${Math.min(...saturations)} to ${Math.max(...saturations)}.`
  );
}

/** `imbibition` is the capillary pressure for that stage, where it has a curve of its own. */
export function swofText(
  result: RelpermResult,
  stage: StageName,
  imbibition = laboratoryImbibition(result),
): string {
  const chosen = (stage === 'imbibition' && imbibition) || result.capillaryCurve;
  const curve = chosen && chosen.points.length > 0 ? chosen : null;
  const { study, version, porosity, permeabilityMd } = result;
  const fit = result.fits.find((one) => one.stage === stage);
  const points = result.points.filter((point) => point.stage === stage);
  const usable = usablePoints(points);
  const rows = swofRows(usable, fit);
  const saturations = rows.map(({ waterSaturation }) => waterSaturation);
  const pressures = curve ? pressuresAt(saturations, curve.points) : rows.map(() => 0);
  const { contactAngleDeg, tensionMnPerM, viscosityRatio } = study.fluids;
  const still = Object.entries({ Water: 'krWater', Oil: 'krOil' } as const).filter(([, kr]) =>
    usable.every((point) => point[kr] === 0),
  );
  const notes = [
    `Sample: ${sampleName(study)}`,
    ...still.map(
      ([fluid]) => `WARNING: ${fluid} flowed at none of the points, so its column is not a measurement.`,
    ),
    `Relative permeability in ${stage} along ${study.axis}, from Meniscus ${version}.`,
    ...(hasGas(study) ? [GAS_NOTE] : []),
    `Method: ${METHOD_TITLES[study.method]}.`,
    `Contact angle ${contactAngleDeg} degrees, tension ${tensionMnPerM} mN per m, viscosity ratio ${viscosityRatio}.`,
    `kr is 1 for a fluid alone. The absolute permeability is ${rounded(permeabilityMd[study.axis] ?? 0, 4)} mD. ` +
      `Porosity is ${rounded(porosity)}.`,
    'Pcow is in bar, for a METRIC deck. Multiply it by 14.5038 for psi in a FIELD deck.',
    pressureNotes(curve),
    'Rows marked measured are the simulated points. ' +
      (fit?.corey
        ? 'The others follow the shape of the Corey fit through them, or straight lines where the fit is flat.'
        : 'There are too few for a fit, so the others lie on straight lines.'),
    ...(usable.length < points.length ? [`Failed points left out: ${points.length - usable.length}.`] : []),
    `The table has ${rows.length} rows. Eclipse needs NSSFUN in TABDIMS to be at least that.`,
  ];
  const line = (cells: string[]): string => cells.map((cell) => cell.padStart(13)).join('');
  const body = rows.map(({ waterSaturation, krWater, krOil, remarks }, i) => {
    const values = [waterSaturation, krWater, krOil, pressures[i] / PA_PER_BAR];
    return `${line(values.map((value) => String(rounded(value, 6))).map((text) => ` ${text}`))}  -- ${remarks.join(', ')}`.slice(
      0,
      130,
    );
  });
  const heading = `--${line(['Sw', 'krw', 'krow', 'Pcow (bar)']).slice(2)}`;
  return [...notes.flatMap(comment), '', 'SWOF', heading, ...body, '/', ''].join('\n');
}

/** The laboratory's own imbibition curve, when the table takes its pressures from the laboratory. */
function laboratoryImbibition({ study }: RelpermResult): PressureCurve | undefined {
  const curve = study.laboratory.find(
    ({ name, quantity }) => quantity === 'capillaryPressurePa' && stageNamedIn(name) === 'imbibition',
  );
  return study.swofPressure === 'laboratory' && curve
    ? { source: curve.name, points: curve.points }
    : undefined;
}

/** The stages that have points, each of which gets a table. */
export function swofStages({ study, points }: RelpermResult): StageName[] {
  const usable = usablePoints(points);
  return [...new Set(study.stages)].filter((stage) => usable.some((point) => point.stage === stage));
}
