/** The most that an account may hold, which keeps every sum of cents exact in a number. */
export const mostCents = 1_000_000_000_000_00;

/** Reads `1234.5` or `$1234.50` as whole cents, with no float in between. */
export function parseCents(text: string): number | undefined {
  const [, dollars, fraction = ''] = /^\$?(?=\.?\d)(\d*)(?:\.(\d{0,2}))?$/.exec(text.trim()) ?? [];
  return dollars === undefined ? undefined : Number(dollars + fraction.padEnd(2, '0'));
}

export function formatCents(cents: number): string {
  const digits = String(Math.abs(cents)).padStart(3, '0');
  return `${cents < 0 ? '-' : ''}$${digits.slice(0, -2)}.${digits.slice(-2)}`;
}
