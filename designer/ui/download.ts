export function download(fileName: string, html: string): void {
  const href = URL.createObjectURL(new Blob([html], { type: 'text/html' }));
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  // Safari reads the address a moment after the click.
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

/** "Account inquiry" gives `account-inquiry.html`. */
export function fileNameFor(title = ''): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\d]+/gu) ?? ['form'];
  return `${words.join('-').slice(0, 80)}.html`;
}
