/** Hues are from Okabe and Ito's colour-blind-safe set. The phases also differ in lightness, for grey printers. */
export const COLOURS = {
  water: '#0072b2',
  oil: '#e69f00',
  rock: '#d5d7da',
  pore: '#24282e',
  waterTint: '#0072b214',
  oilTint: '#e69f001c',
  x: '#009e73',
  y: '#cc79a7',
  z: '#24282e',
  jump: '#d55e00',
  snapOff: '#009e73',
  alarm: '#a32014',
  ink: '#1c2127',
  muted: '#59626d',
  rule: '#dde1e5',
} as const;

/** For curves that belong to no fluid. From Paul Tol's colour-blind-safe set. */
export const SERIES_COLOURS = ['#aa4499', '#117733', '#cc6677', '#44aa99', '#999933', '#882255', '#88ccee'];

/** One for each model of a comparison: unlike the fluids and the first laboratory curves, on paper and on dark. */
export const MODEL_COLOURS = ['#cc3311', '#009988', '#7766dd', '#999933', '#33bbee', '#888888'];

/** Between rock and pore in lightness, and unlike either fluid. */
const MICROPOROUS_COLOURS = ['#5fb39a', '#b58cc4', '#a8a04e', '#d08c8c'];

export const microporousColour = (index: number): string =>
  MICROPOROUS_COLOURS[index % MICROPOROUS_COLOURS.length];

export const seriesColour = (index: number): string => SERIES_COLOURS[index % SERIES_COLOURS.length];

// Unquoted, because the charts put it inside a quoted SVG attribute.
export const FONT_FAMILY = 'Helvetica Neue, Helvetica, Arial, sans-serif';
