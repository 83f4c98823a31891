// Splits a list's text at its separator, but not inside brackets: `*.{js,ts}` is one item.

const OPENERS = "([{";
const CLOSERS = ")]}";

export function splitItems(text: string, separator: string): string[] {
  if (!/[([{]/.test(text)) return text.split(separator);
  const partners = partnersIn(text);
  const items: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; ) {
    if (text.startsWith(separator, at)) {
      items.push(text.slice(start, at));
      at += separator.length;
      start = at;
    } else at = (partners.get(at) ?? at) + 1;
  }
  return [...items, text.slice(start)];
}

/** `a=1,2,b=3` gives `a=1,2` and `b=3`: a piece with no key belongs to the value before it. */
export function splitPairs(text: string, separator: string): string[] {
  const pairs: string[] = [];
  for (const piece of splitItems(text, separator)) {
    if (piece.trimStart().indexOf("=") > 0 || !pairs.length) pairs.push(piece.trimStart());
    else pairs[pairs.length - 1] += separator + piece;
  }
  return pairs;
}

/** The place of each opening bracket that has a partner, and the place of that partner. */
function partnersIn(text: string): Map<number, number> {
  const partners = new Map<number, number>();
  // For each kind, the brackets that are still open.
  const open: number[][] = [[], [], []];
  for (let at = 0; at < text.length; at++) {
    const character = text[at] as string;
    open[OPENERS.indexOf(character)]?.push(at);
    const start = open[CLOSERS.indexOf(character)]?.pop();
    if (start === undefined) continue;
    partners.set(start, at);
    // Whatever was opened inside the pair and not closed there has no partner.
    for (const others of open) while ((others.at(-1) ?? -1) > start) others.pop();
  }
  return partners;
}
