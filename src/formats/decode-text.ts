import { FormatError } from './format-error.js';

export const largestFileBytes = 32 * 1024 * 1024;

// Node 20 decodes windows-1252 as Latin-1, which differs in just these 32 places.
const windows1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Without a byte-order mark, UTF-16 shows by the zero half of its mostly ASCII characters. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 512);
  const mostlyZero = (parity: number): boolean =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length > sample.length / 4;
  if (mostlyZero(1)) return 'utf-16le';
  return mostlyZero(0) ? 'utf-16be' : undefined;
}

function decode(bytes: Uint8Array): string {
  const utf16 = detectUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (character) => windows1252[character.charCodeAt(0) - 0x80]!);
  }
}

/** A user's file as text, whether saved as UTF-8, UTF-16 or Windows-1252. */
export function decodeKeepingLineEnds(bytes: Uint8Array, file: string): string {
  if (bytes.length > largestFileBytes) {
    const message = `The file is larger than the limit of ${largestFileBytes / 2 ** 20} MB.`;
    throw new FormatError(file, [{ message }]);
  }
  const text = decode(bytes);
  if (text.includes('\0')) throw new FormatError(file, [{ message: 'This is not a text file.' }]);
  return text.normalize('NFC');
}

/** The same, with `\n` line ends. */
export function decodeText(bytes: Uint8Array, file: string): string {
  return decodeKeepingLineEnds(bytes, file).replace(/\r+\n?/g, (ends) =>
    ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length),
  );
}
