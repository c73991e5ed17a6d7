import { Misfit, shown } from '../../src/model/misfit.js';

const separators = new Map<string, [group: string, decimal: string]>();

function separatorsOf(language: string): [group: string, decimal: string] {
  if (!separators.has(language)) {
    const sample = (12345.6).toLocaleString(language, { numberingSystem: 'latn' });
    separators.set(language, [sample[2]!, sample.at(-2)!]);
  }
  return separators.get(language)!;
}

/** A plain decimal with the language's own decimal mark, for editing. */
export function writeNumber(plain: string, language: string): string {
  return /^-?\d+\.\d+$/.test(plain) ? plain.replace('.', separatorsOf(language)[1]) : plain;
}

/**
 * Reads a number as the language writes it, and gives it as a plain decimal. A group separator
 * counts only where groups fall, so that in English `2,5` is an error and never 25.
 */
export function readNumber(text: string, language: string): string | Misfit {
  const [group, decimal] = separatorsOf(language);
  const tidy = text
    .normalize('NFKC')
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) & 15))
    // A currency sign between digits is a slip of the Shift key: `1$5` is not 15.
    .replace(/\p{Cf}|(?<=^\D*)\p{Sc}|\p{Sc}(?=\D*$)/gu, '')
    .trim()
    .replace(/^[−-]\s*/, '-')
    .replace('٫', decimal)
    .replaceAll(group, ' ')
    .replace(/[\s'’٬]/g, ' ');
  const [whole = '', ...fractions] = tidy.split(decimal);
  const isGrouped = /^[+-]?(\d*|[1-9]\d{0,2}( \d{2,3})* \d{3})$/.test(whole);
  const plain = [whole.replaceAll(' ', ''), ...fractions].join('.');
  if (!/^[+-]?[\d ,.]*\d[,.]?$/.test(tidy)) {
    // An exponent passes as it is; anything else is for the field's type to refuse.
    return /^-?\d+(\.\d+)?e[+-]?\d+$/i.test(plain) ? plain : text;
  }
  if (isGrouped && /^\d*$/.test(fractions.join())) return plain;
  return new Misfit('ambiguous', shown(text), `1234${decimal}5`);
}
