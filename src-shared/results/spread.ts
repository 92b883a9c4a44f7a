/** How far the models of a comparison are apart. A model that failed has no part in it. */

export type Doubt = 'upper-bound' | 'not-converged' | 'below-resolution';

export type SpreadUnit = 'fraction' | 'PV' | 'Pa';

export interface ModelValue {
  model: string;
  /** Null when the model's run does not give the figure. */
  value: number | null;
  doubt: Doubt | null;
}

export interface FigureSpread {
  key: string;
  /** The place of its stage, or of its branch of a capillary pressure curve. */
  stageIndex: number;
  title: string;
  unit: SpreadUnit;
  /** In the order of the study's models. */
  values: ModelValue[];
  /** These two are null unless two models give the figure. The range is the largest less the smallest. */
  mean: number | null;
  range: number | null;
}

/** Where the models' curves are furthest apart, within the span that they all cover. */
export interface CurveGap {
  key: string;
  stageIndex: number;
  title: string;
  unit: SpreadUnit;
  gap: number;
  at: number;
  /** What `at` measures. */
  along: 'poreVolumesInjected' | 'waterSaturation' | 'capillaryPressurePa';
  highest: string;
  lowest: string;
  /** Of the points that those two curves rest on there. */
  doubt: Doubt | null;
}

export interface Spread {
  figures: FigureSpread[];
  gaps: CurveGap[];
}
