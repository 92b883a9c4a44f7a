/** Stands in for a figure that does not exist. */
export const NO_VALUE = '–';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const NO_BREAK_SPACE = '\u00a0';

/** A measured value to `digits` significant digits. One more is kept where it would only become a zero: 1702. */
export function significant(value: number, digits = 3): string {
  if (value === 0) return '0';
  const rounded = Math.abs(Number(value.toPrecision(digits)));
  if (rounded < 1e-3 || rounded >= 1e7) return scientific(value.toExponential(digits - 1));
  return rounded >= 10 ** (digits - 1)
    ? whole(Number(value.toPrecision(digits + 1)))
    : minus(value.toPrecision(digits));
}

/** A value that was set rather than measured: as it was typed, with no padding zeros. */
export function exact(value: number): string {
  const rounded = Number(value.toPrecision(6));
  const size = Math.abs(rounded);
  if (size !== 0 && (size < 1e-3 || size >= 1e7)) return scientific(rounded.toExponential());
  return Number.isInteger(rounded) ? whole(rounded) : minus(String(rounded));
}

/** For a logarithmic axis. */
export function powerOfTen(value: number): string {
  return exact(value).replace(/^1\s×\s/, '');
}

/** Groups digits with thin spaces, because half the world reads 1,702 as a decimal. */
export function whole(value: number): string {
  const rounded = Math.round(value);
  const text = minus(String(rounded));
  return Math.abs(rounded) < 1e4 ? text : text.replace(/\B(?=(\d{3})+$)/g, '\u202f');
}

export function saturation(value: number): string {
  return minus(Number(value.toFixed(3)).toFixed(3));
}

export function percent(fraction: number, digits = 3): string {
  return `${significant(100 * fraction, digits)}%`;
}

export function withUnit(text: string, symbol: string): string {
  return `${text}${NO_BREAK_SPACE}${symbol}`;
}

function minus(text: string): string {
  return text.replace('-', '−');
}

function scientific(exponential: string): string {
  const [mantissa, exponent] = exponential.split('e');
  const raised = String(Number(exponent))
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return [minus(mantissa), '×', `10${raised}`].join(NO_BREAK_SPACE);
}
