import { readFileSync, statSync } from 'node:fs';
import { largestFileBytes } from '../formats/decode-text.js';
import { JoltError } from '../model/errors.js';
import { sizeInWords } from '../model/wording.js';

/** A user's file. One past the limit is refused before it is read. */
export function readInput(file: string): Buffer<ArrayBuffer> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats || stats.isDirectory()) throw new JoltError('TPEINVAL', `There is no file ${file}.`);
  if (stats.size > largestFileBytes) {
    throw new JoltError(
      'TPELIMIT',
      `${file} is larger than the limit of ${sizeInWords(largestFileBytes)}.`,
    );
  }
  return readFileSync(file);
}
