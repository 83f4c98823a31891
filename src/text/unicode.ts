/**
 * A pattern with Unicode properties, which is compiled at its first use. For a literal, V8 builds each property's set
 * while it scans the file, and every start of the program pays for that.
 */
export function unicodePattern(source: string, flags = ""): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, `u${flags}`);
    return pattern;
  };
}
