// The inner loops that all table work comes down to.

const SLAB_LENGTH = 1 << 14;
let slab = new ArrayBuffer(0);
let slabUsed = SLAB_LENGTH;

/** A zeroed vector. Short ones share a slab, as a buffer each costs more than their arithmetic. */
export function zeros(length: number): Float64Array {
  if (length > SLAB_LENGTH / 8) return new Float64Array(length);
  if (slabUsed + length > SLAB_LENGTH) {
    slab = new ArrayBuffer(SLAB_LENGTH * Float64Array.BYTES_PER_ELEMENT);
    slabUsed = 0;
  }
  const vector = new Float64Array(slab, slabUsed * Float64Array.BYTES_PER_ELEMENT, length);
  slabUsed += length;
  return vector;
}

/**
 * out[i − offset + j] += weights[i] × shape[j], for i from `from` up to but excluding `to`. What
 * falls beyond the end of `out` is left out.
 */
export function addShiftedCopies(
  out: Float64Array,
  weights: Float64Array,
  from: number,
  to: number,
  shape: Float64Array,
  offset: number = 0,
): void {
  const end = out.length;
  let i = from;
  // Four copies a pass, with the shape sliding through locals, saves most loads and stores.
  for (; i + 4 <= to; i += 4) {
    const at = i - offset;
    const length = Math.min(shape.length, end - at);
    const w0 = weights[i];
    const w1 = weights[i + 1];
    const w2 = weights[i + 2];
    const w3 = weights[i + 3];
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    for (let j = 0; j < length; j++) {
      const s0 = shape[j];
      out[at + j] += w0 * s0 + w1 * s1 + (w2 * s2 + w3 * s3);
      s3 = s2;
      s2 = s1;
      s1 = s0;
    }
    const next = at + length;
    if (next < end) out[next] += w1 * s1 + w2 * s2 + w3 * s3;
    if (next + 1 < end) out[next + 1] += w2 * s1 + w3 * s2;
    if (next + 2 < end) out[next + 2] += w3 * s1;
  }
  for (; i < to; i++) {
    const at = i - offset;
    const length = Math.min(shape.length, end - at);
    const weight = weights[i];
    for (let j = 0; j < length; j++) out[at + j] += weight * shape[j];
  }
}

/** result[i] = Σ_d weights[d] × values[i + weights.length − 1 − d], wherever all terms exist. */
export function slidingSums(values: Float64Array, weights: Float64Array): Float64Array {
  const last = weights.length - 1;
  const length = values.length - last;
  const out = zeros(length);
  let i = 0;
  // Four sums a pass, for the same reason as above.
  for (; i + 4 <= length; i += 4) {
    let v1 = values[i + last + 1];
    let v2 = values[i + last + 2];
    let v3 = values[i + last + 3];
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    for (let d = 0, at = i + last; d <= last; d++, at--) {
      const weight = weights[d];
      const v0 = values[at];
      sum0 += weight * v0;
      sum1 += weight * v1;
      sum2 += weight * v2;
      sum3 += weight * v3;
      v3 = v2;
      v2 = v1;
      v1 = v0;
    }
    out[i] = sum0;
    out[i + 1] = sum1;
    out[i + 2] = sum2;
    out[i + 3] = sum3;
  }
  for (; i < length; i++) {
    let total = 0;
    for (let d = 0; d <= last; d++) total += weights[d] * values[i + last - d];
    out[i] = total;
  }
  return out;
}
