import { CALIBRATED_EXPERIMENTS } from './calibrated.ts';
import { FEI_EXPERIMENTS } from './fei.ts';
import { FROM_EXPERIMENTS } from './from.ts';
import { GHARIBI_EXPERIMENTS } from './gharibi.ts';
import { LAUTENSCHLAEGER_EXPERIMENTS } from './lautenschlaeger.ts';
import { OTOMO_EXPERIMENTS } from './otomo.ts';
import { PORTER_EXPERIMENTS } from './porter.ts';
import { WANG_EXPERIMENTS } from './wang.ts';

export const MIXTURE_EXPERIMENTS = [
  ...PORTER_EXPERIMENTS,
  ...GHARIBI_EXPERIMENTS,
  ...OTOMO_EXPERIMENTS,
  ...WANG_EXPERIMENTS,
  ...LAUTENSCHLAEGER_EXPERIMENTS,
  ...FEI_EXPERIMENTS,
  ...FROM_EXPERIMENTS,
  ...CALIBRATED_EXPERIMENTS,
];
