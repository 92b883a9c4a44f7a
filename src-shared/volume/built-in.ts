import { generateConstriction, generateMicromodel } from './channels.ts';
import { generateGrainPack } from './grain-pack.ts';
import type { Volume } from './volume.ts';

export interface BuiltInSample {
  /** What stands for it in place of a file's path. */
  path: string;
  title: string;
  /** With pore 0, solid 1 and a voxel size. */
  generate(): Volume;
}

export const BUILT_IN_SAMPLES: BuiltInSample[] = [
  { path: 'builtin:grain-pack', title: 'Grain pack', generate: generateGrainPack },
  { path: 'builtin:constriction', title: 'Constriction', generate: generateConstriction },
  { path: 'builtin:micromodel', title: 'Micromodel', generate: generateMicromodel },
];

export function builtInSample(path: string): BuiltInSample | undefined {
  return BUILT_IN_SAMPLES.find((sample) => sample.path === path);
}
