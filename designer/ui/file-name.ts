/** "Account inquiry" gives `account-inquiry.html`. */
export function fileNameFor(title = ''): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\d]+/gu) ?? ['form'];
  return `${words.join('-').slice(0, 80)}.html`;
}
