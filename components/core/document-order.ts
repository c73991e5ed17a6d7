/** A comparison for `sort`. */
export function inDocumentOrder(a: Node, b: Node): number {
  const following = 4;
  return a.compareDocumentPosition(b) & following ? -1 : 1;
}
