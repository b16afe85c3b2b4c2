/** Labels powers of ten as 10⁻⁶, the way a journal sets them. */
export function powerOfTenAxis(exponents: readonly number[]): {
  values: number[];
  labelExpr: string;
} {
  const raised = (exponent: number): string =>
    [...String(exponent)].map((sign) => (sign === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(sign)])).join('');
  const labels = Object.fromEntries(
    exponents.map((exponent) => [exponent, `10${raised(exponent)}`]),
  );
  return {
    values: exponents.map((exponent) => Number(`1e${exponent}`)),
    labelExpr: `${JSON.stringify(labels)}[toString(round(log(datum.value) / LN10))]`,
  };
}
