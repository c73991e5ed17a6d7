const placesOf = (decimal: string): number => decimal.split('.')[1]?.length ?? 0;

/** `1.5` at 2 places is 150. `places` is no fewer than the decimal has. */
function scaled(decimal: string, places: number): bigint {
  return BigInt(decimal.replace('.', '') + '0'.repeat(places - placesOf(decimal)));
}

/** Compares two decimals, written without exponents, exactly: -1, 0 or 1. */
export function compareDecimals(a: string, b: string): number {
  const places = Math.max(placesOf(a), placesOf(b));
  return Math.sign(Number(scaled(a, places) - scaled(b, places)));
}
