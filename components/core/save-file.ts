export function saveFile(name: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // Safari reads the address a moment after the click.
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
