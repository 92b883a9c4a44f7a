/** What studies and calibrations need of a scheme, whether its fluids have one density or two. */
import type { Conditions } from '../../shaders/interface/two-fluids.ts';
import { carriedPhase } from '../../shaders/models/carried-phase.ts';
import type { PairModel } from '../../shaders/models/fluid-pair.ts';
import { unlikeFluids } from '../../shaders/models/unlike-fluids.ts';
import type { CarriedPreset } from './presets.ts';

interface Traits {
  compose(name: string, conditions: Conditions): PairModel;
  hasInterface: boolean;
  /** The wall's setting for a cosine of 1, and the interface's thickness in voxels, where they need no calibration. */
  slope?: number;
  thickness?: number;
}

export const traitsOf = (scheme: CarriedPreset['scheme']): Traits =>
  'marker' in scheme
    ? {
        compose: (name, conditions) => unlikeFluids(name, scheme, conditions),
        hasInterface: true,
        slope: scheme.marker.slope,
        thickness: scheme.marker.thickness,
      }
    : {
        compose: (name, conditions) => carriedPhase(name, scheme, conditions),
        hasInterface: scheme.stress !== undefined,
        slope: scheme.carrier.sharpness,
      };
