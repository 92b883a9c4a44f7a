import FFT from 'fft.js';

/** Fourier transforms of a real field on a square, whose side is a power of two. A spectrum has (re, im) pairs. */
export class PlaneFft {
  private readonly side: number;
  private readonly fft: FFT;
  private readonly line: Float64Array;

  constructor(side: number) {
    this.side = side;
    this.fft = new FFT(side);
    this.line = new Float64Array(2 * side);
  }

  forward(field: Float64Array): Float64Array {
    const values = new Float64Array(2 * field.length);
    field.forEach((value, k) => (values[2 * k] = value));
    return this.alongRows(this.alongRows(values, 'transform'), 'transform');
  }

  inverse(spectrum: Float64Array): Float64Array {
    const values = this.alongRows(this.alongRows(spectrum, 'inverseTransform'), 'inverseTransform');
    return new Float64Array(values.length / 2).map((_, k) => values[2 * k]);
  }

  /** The result is transposed, so doing this twice transforms both axes. */
  private alongRows(values: Float64Array, way: 'transform' | 'inverseTransform'): Float64Array {
    const { side, line } = this;
    const turned = new Float64Array(values.length);
    for (let row = 0; row < side; row++) {
      this.fft[way](line, values.subarray(2 * side * row, 2 * side * (row + 1)));
      for (let k = 0; k < side; k++) {
        turned[2 * (side * k + row)] = line[2 * k];
        turned[2 * (side * k + row) + 1] = line[2 * k + 1];
      }
    }
    return turned;
  }
}
