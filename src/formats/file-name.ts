/** A name that is valid for a service or a package, made from that of a file. */
export function nameFromFile(file: string): string {
  const base = file.normalize('NFC').split(/[\\/]/).at(-1)!;
  const words = base.replace(/(?<=.)\.[^.]*$/, '').match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['LOADED'];
  return [...words.join('_').toUpperCase()].slice(0, 127).join('');
}
