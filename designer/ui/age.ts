const units = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

/** "2 minutes ago". */
export function age(time: number): string {
  const elapsed = Date.now() - time;
  const [unit, length] = units.find(([, milliseconds]) => elapsed >= milliseconds) ?? [];
  if (!unit) return 'just now';
  return new Intl.RelativeTimeFormat('en').format(-Math.floor(elapsed / length), unit);
}
