/** A preparation in words, for the terminal, the report and the window. */
import { rounded } from '../numbers.ts';
import type { Preparation, Threshold } from '../studies/schemas/preparation.ts';
import { countText } from '../units/text.ts';
import { formatPercent } from '../volume/labels.ts';
import { AXES } from '../volume/volume.ts';
import type { PreparationRecord } from '../volume/volume.ts';
import { acrossOf } from './plug.ts';

type Found = Partial<PreparationRecord>;

const listed = (values: number[], between = ', '): string =>
  values.map((one) => rounded(one, 7)).join(between);

function filterText(preparation: Preparation, { filter }: Found): string {
  const { filterRadiusVoxels, filterStrength } = preparation;
  const radius = filter?.radius ?? filterRadiusVoxels;
  const means = filter?.method === 'non-local-means' ? filter : undefined;
  const strength = means?.strength ?? filterStrength;
  return [
    preparation.filter === 'median' ? 'median' : 'non-local means',
    radius && `radius ${radius}`,
    strength && `strength ${strength}`,
    means &&
      (means.noise > 0 ? `noise ${rounded(means.noise, 4)}` : 'which found no noise and changed nothing'),
  ]
    .filter(Boolean)
    .join(', ');
}

function thresholdText({ method, levels, classes = 2, porosity = 0 }: Threshold, found: Found): string {
  const names = {
    manual: 'manual',
    otsu: `Otsu, ${classes} classes`,
    porosity: `for a porosity of ${rounded(100 * porosity, 6)}%`,
  };
  const at = found.thresholds ?? levels;
  return names[method] + (at ? `, at ${listed(at)}` : '');
}

function plugText(given: NonNullable<Preparation['plug']>, { plug, origin, step }: Found): string {
  const across = acrossOf(given.axis);
  const isFound = plug && origin && step;
  const centre = isFound
    ? across.map((k, place) => origin[k] + plug.centre[place] * step[k])
    : given.centreVoxels;
  const diameter = isFound ? 2 * plug.radius * step[across[0]] : given.diameterVoxels;
  return [
    `along ${given.axis}`,
    ...(centre ? [`centre at ${across.map((k) => AXES[k]).join(', ')} = ${listed(centre)}`] : []),
    ...(diameter ? [`diameter ${rounded(diameter, 7)} voxels of the image`] : []),
  ].join('; ');
}

/** `found` adds what the run measured. */
export function preparationFacts(
  preparation: Preparation = {},
  found: Found = {},
): [name: string, text: string][] {
  const {
    resample,
    spacingUm,
    bin = 1,
    filter,
    threshold,
    brightPores,
    plug,
    removeFloatingGrains,
  } = preparation;
  const { floatingGrains: grains } = found;
  const order = `; label 0 is the ${brightPores ? 'brightest' : 'darkest'}`;
  const facts = {
    Resampled:
      (resample || spacingUm) &&
      `to cubes, from ${spacingUm ? `${listed(spacingUm, ' × ')} µm` : 'the file’s spacings'}`,
    Binned: bin > 1 && `${bin} × ${bin} × ${bin}`,
    Filter: filter && filterText(preparation, found),
    Threshold: threshold && thresholdText(threshold, found) + order,
    Plug: plug && plugText(plug, found),
    'Floating grains':
      removeFloatingGrains &&
      (grains
        ? `${countText(grains.count)} removed, of ${countText(grains.voxels)} voxels in all`
        : 'removed'),
  };
  return Object.entries(facts).filter((fact): fact is [string, string] => typeof fact[1] === 'string');
}

/** A porosity is rarely measured more finely. */
const POROSITY_MATCH = 0.001;

/** For a sample whose porosity is not the one asked for. */
function porosityMiss({ threshold, removeFloatingGrains }: Preparation = {}, porosity: number): string[] {
  if (threshold?.porosity === undefined || Math.abs(porosity - threshold.porosity) <= POROSITY_MATCH)
    return [];
  const why = `Voxels of one value cannot be parted${removeFloatingGrains ? ', and floating grains become pore after the threshold' : ''}`;
  return [
    `The porosity is ${formatPercent(porosity)}, not the ${formatPercent(threshold.porosity)} asked for. ${why}.`,
  ];
}

export function preparationNotes(
  preparation: Preparation | undefined,
  found: Found | undefined,
  porosity: number,
): string[] {
  const facts = preparationFacts(preparation, found).map(([name, text]) => `${name}: ${text}.`);
  return [...facts, ...porosityMiss(preparation, porosity)];
}
