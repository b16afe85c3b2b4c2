// Long convolutions by FFT. Its error is absolute, so each entry is lowered by the most that it can
// be off. The result then serves wherever a lower bound does. docs/proofs.md derives that error.
import FFT from 'fft.js';

/** The most that one pass of the transform can add to a relative error, in its sines and its sums. */
const PASS_ERROR = 8 * Number.EPSILON;
/** What the two transforms cost for each entry and pass, in multiply-adds. */
const PASS_PRICE = 6;

/** A transform of one size, with room to work in. */
class Transform {
  readonly signal: Float64Array;
  private readonly spectrum: Float64Array;
  private readonly fft: FFT;
  private readonly kernels = new WeakMap<Float64Array, { spectrum: Float64Array; norm: number }>();

  constructor(private readonly size: number) {
    this.fft = new FFT(size);
    this.signal = new Float64Array(size);
    this.spectrum = new Float64Array(2 * size);
  }

  /** Transforms a vector, and returns its Euclidean length. */
  private load(values: Float64Array): number {
    let squares = 0;
    for (let i = 0; i < values.length; i++) squares += values[i] * values[i];
    this.signal.set(values);
    this.signal.fill(0, values.length);
    this.fft.realTransform(this.spectrum, this.signal);
    return Math.sqrt(squares);
  }

  /** Leaves the circular convolution in `signal`, and returns the most that an entry can be off. */
  convolve(values: Float64Array, kernel: Float64Array): number {
    const { size, signal, spectrum, kernels } = this;
    let known = kernels.get(kernel);
    if (!known)
      kernels.set(
        kernel,
        (known = { norm: this.load(kernel), spectrum: spectrum.slice(0, size + 2) }),
      );
    const norm = this.load(values);
    const other = known.spectrum;
    const scale = 1 / size;
    // In Hartley's form, Re − Im, the product is real, and the same transform takes it back.
    for (let k = 0; 2 * k <= size; k++) {
      const real = spectrum[2 * k] * other[2 * k] - spectrum[2 * k + 1] * other[2 * k + 1];
      const imaginary = spectrum[2 * k] * other[2 * k + 1] + spectrum[2 * k + 1] * other[2 * k];
      signal[(size - k) & (size - 1)] = (real + imaginary) * scale;
      signal[k] = (real - imaginary) * scale;
    }
    this.fft.realTransform(spectrum, signal);
    for (let k = 0; 2 * k <= size; k++) {
      signal[(size - k) & (size - 1)] = spectrum[2 * k] + spectrum[2 * k + 1];
      signal[k] = spectrum[2 * k] - spectrum[2 * k + 1];
    }
    return 4 * (Math.log2(size) + 1) * PASS_ERROR * norm * known.norm;
  }
}

const transforms: Transform[] = [];

/**
 * The entries from `from` up to but excluding `to` of the convolution of two vectors that are never
 * negative, each at most its true value. The next call overwrites them. Nothing where
 * the direct sums are quicker.
 *
 * @param kernel It must never change, since its transform is kept.
 */
export function convolutionFromBelow(
  values: Float64Array,
  kernel: Float64Array,
  from: number,
  to: number,
): Float64Array | undefined {
  // What wraps around may land before `from`.
  const length = Math.max(
    to,
    kernel.length,
    values.length,
    values.length + kernel.length - 1 - from,
  );
  const passes = Math.ceil(Math.log2(length));
  const direct = Math.min(to - from, values.length) * kernel.length;
  if (direct < PASS_PRICE * passes * 2 ** passes || passes < 8) return undefined;
  const transform = (transforms[passes] ??= new Transform(2 ** passes));
  const error = transform.convolve(values, kernel);
  const entries = transform.signal.subarray(from, to);
  for (let i = 0; i < entries.length; i++) entries[i] = entries[i] > error ? entries[i] - error : 0;
  return entries;
}
