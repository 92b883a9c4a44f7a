import { D3Q19 } from '../../shaders/lattices/d3q19.ts';
import { ORDER_10, ORDER_8 } from '../../shaders/lattices/wide.ts';
import {
  fei,
  from,
  gharibi,
  lautenschlaeger,
  otomo,
  porter,
  scarbolo,
  wang,
} from '../../shaders/models/mixture-presets.ts';
import { MATCHED } from '../two-phase/matched.ts';
import type { MixturePreset } from './preset.ts';
import { extrapolatedWetting, greyWetting, partialWetting } from './wetting.ts';

const PORTER = {
  paper: 'porter-2012',
  wetting: extrapolatedWetting,
  mixesAt: 2 / 3.06,
  viscosity: { least: 0.003, usual: 0.1, most: 3 },
};
const porterMethod = (order: number): string =>
  `explicit forcing, multiple relaxation times and a stencil of order ${order} (Porter 2012)`;

export const MIXTURE_PRESETS: MixturePreset[] = [
  {
    ...PORTER,
    name: 'porter-2012',
    summary: 'The pseudopotential model to try first: the fastest, and good for viscosity ratios up to 100.',
    method: porterMethod(4),
    scheme: porter(D3Q19),
    mostViscosityRatio: 100,
  },
  {
    ...PORTER,
    name: 'porter-2012-order-8',
    summary: 'For weaker spurious currents than porter-2012, where walls are at least two voxels thick.',
    method: porterMethod(8),
    scheme: porter(ORDER_8),
    mostViscosityRatio: 1000,
  },
  {
    ...PORTER,
    name: 'porter-2012-order-10',
    summary: 'For the weakest spurious currents and viscosity ratios up to 1000, in well-resolved pores.',
    method: porterMethod(10),
    scheme: porter(ORDER_10),
    mostViscosityRatio: 1000,
  },
  {
    name: 'gharibi-2020',
    paper: 'gharibi-2020',
    summary: 'For heavy oil against water or gas, at viscosity ratios up to 5000.',
    method: 'a central-moment collision, exact-difference forcing and a stencil of order 10 (Gharibi 2020)',
    scheme: gharibi,
    mixesAt: 1 / 1.7,
    wetting: extrapolatedWetting,
    viscosity: { least: 0.0004, usual: 0.1, most: 2 },
    mostViscosityRatio: 5000,
  },
  {
    name: 'otomo-2016',
    paper: 'otomo-2016',
    summary:
      'For tight pores, where the permeability should change little with viscosity, at ratios up to 100.',
    method: 'a regularised collision and walls that grow no false film (Otomo 2016)',
    scheme: otomo,
    mixesAt: 2 / 3.2,
    wetting: extrapolatedWetting,
    viscosity: { least: 0.008, usual: 0.1, most: 1 },
    mostViscosityRatio: 100,
  },
  {
    name: 'wang-2023',
    paper: 'wang-2023',
    summary: 'For wetting that is the same on curved, sloping and flat walls, in fluids of like viscosity.',
    method: 'partially saturated walls and a stencil of order 8 (Wang 2023)',
    scheme: wang,
    mixesAt: 2 / 4.5,
    slitWidth: 64,
    hasOneRate: true,
    wetting: partialWetting,
    viscosity: { least: 0.1, usual: 1 / 6, most: 0.5 },
    mostViscosityRatio: 3,
  },
  {
    name: 'lautenschlaeger-2022',
    paper: 'lautenschlaeger-2022',
    summary: 'For two fluids of equal viscosity in a rock with microporous labels.',
    method: 'partial bounce-back in microporous voxels (Lautenschlaeger 2022)',
    scheme: lautenschlaeger,
    mixesAt: 1 / 1.5,
    hasOneRate: true,
    wetting: greyWetting,
    // With its forcing, the tension changes with the viscosity.
    viscosity: { least: 1 / 6, usual: 1 / 6, most: 1 / 6 },
    mostViscosityRatio: 1,
    carriesGrey: true,
  },
  {
    name: 'fei-2018',
    paper: 'fei-2018',
    summary: 'For emulsions: its drops resist merging, as if coated by a surfactant.',
    method: 'short-range attraction and mid-range repulsion, which keep drops apart (Fei 2018)',
    scheme: fei,
    mixesAt: 0.64,
    wetting: extrapolatedWetting,
    viscosity: { least: 0.05, usual: 0.1, most: 0.5 },
    mostViscosityRatio: 5,
  },
  {
    name: 'from-2020',
    paper: 'from-2020',
    summary: 'For checking a result on a high-order lattice, in wide pores. It takes twice the memory.',
    method: 'explicit forcing on the high-order lattice D3Q39 (From 2020)',
    scheme: from,
    mixesAt: 4 / 6.4,
    hasOneRate: true,
    wetting: extrapolatedWetting,
    viscosity: { least: 0.1, usual: 0.2, most: 1 },
    mostViscosityRatio: 5,
  },
  {
    name: 'scarbolo-2013-shan-chen',
    paper: 'scarbolo-2013',
    summary:
      'For telling numerics from physics: the plain Shan-Chen model to which scarbolo-2013 is matched.',
    method: 'Shan and Chen’s own forcing and a single relaxation time (Scarbolo 2013)',
    scheme: scarbolo,
    mixesAt: MATCHED.reducedTemperature,
    patience: 6,
    hasOneRate: true,
    wetting: extrapolatedWetting,
    viscosity: { least: MATCHED.viscosity, usual: MATCHED.viscosity, most: MATCHED.viscosity },
    mostViscosityRatio: 1,
  },
];
