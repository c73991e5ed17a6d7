const longestQuote = 60;

/** Quotes someone's text in a message, cut short so that an error is never as big as its cause. */
export function quote(text: string): string {
  return `"${text.length > longestQuote ? `${text.slice(0, longestQuote)}…` : text}"`;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + Number(a[i] !== b[j])));
    }
    row = next;
  }
  return row[b.length]!;
}

export function nearestName(name: string, names: Iterable<string>): string | undefined {
  if (name.length > 128) return undefined;
  const wanted = name.toLowerCase();
  let limit = Math.max(2, wanted.length / 3) + 0.5;
  let nearest: string | undefined;
  for (const candidate of names) {
    const lower = candidate.toLowerCase();
    const isPart = wanted.length > 3 && lower.includes(wanted);
    if (!isPart && Math.abs(lower.length - wanted.length) >= limit) continue;
    const distance = Math.min(editDistance(wanted, lower), isPart ? 2 : Infinity);
    if (distance < Math.min(limit, wanted.length)) [limit, nearest] = [distance, candidate];
  }
  return nearest;
}

/** ` Did you mean X?` when one of the names is close to `name`, else nothing. */
export function didYouMean(name: string, names: Iterable<string>): string {
  const nearest = nearestName(name, names);
  return nearest === undefined ? '' : ` Did you mean ${nearest}?`;
}

/** `ACCOUNT_ID` and `accountId` both give "Account ID". */
export function readableName(name: string): string {
  const words = name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[\s_.-]+/g, ' ')
    .trim()
    .toLowerCase()
    .replace(/\b(id|url|ssn|iban)\b/g, (acronym) => acronym.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function sizeInWords(bytes: number): string {
  const [unit, name] = bytes < 2 ** 20 ? [2 ** 10, 'kB'] : [2 ** 20, 'MB'];
  return `${Math.round((bytes / unit) * 10) / 10} ${name}`;
}
