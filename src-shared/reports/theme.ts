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
  ink: '#1c2127',
  muted: '#59626d',
  rule: '#dde1e5',
} as const;

// Unquoted, because the charts put it inside a quoted SVG attribute.
export const FONT_FAMILY = 'Helvetica Neue, Helvetica, Arial, sans-serif';
