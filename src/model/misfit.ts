import { quote } from './wording.js';

/** Why a value does not fit, in English. `{0}` and `{1}` stand for the particulars. */
export const misfitTexts = {
  required: 'A value is required.',
  notWhole: '{0} is not a whole number.',
  notNumber: '{0} is not a number.',
  notDate: 'This is not a valid date or time.',
  notAllowed: '{0} is not allowed here.',
  tooSmall: 'Must be at least {0}.',
  tooLarge: 'Must be at most {0}.',
  tooShort: 'Use at least {0} characters.',
  tooLong: 'Use at most {0} characters.',
};

export function fillIn(text: string, particulars: unknown[]): string {
  return text.replace(/{(\d)}/g, (_, index: number) => String(particulars[index]));
}

/** Why a value does not fit. Returned, not thrown: a form checks on every key. */
export class Misfit {
  readonly particulars: unknown[];

  /** `reason` is the key of a text that can be translated, or else a sentence of its own. */
  constructor(
    readonly reason: string,
    ...particulars: unknown[]
  ) {
    this.particulars = particulars;
  }

  get message(): string {
    const text = misfitTexts[this.reason as keyof typeof misfitTexts] as string | undefined;
    return text ? fillIn(text, this.particulars) : this.reason;
  }
}

/** A value as a message shows it. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  const isPlain =
    typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
  return isPlain ? `${value}` : 'This';
}
