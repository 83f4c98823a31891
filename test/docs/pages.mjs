// A page of the manual is a small project. A code block whose first line is a comment with a file's name is that file.
// A later block may replace it, as the tutorial's do.

export function blocksOf(text) {
  return [...text.matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, code]) => {
    const file = /^(?:\/\/|#) ([\w./-]*\.\w+)/.exec(code)?.[1];
    return { language, code, file };
  });
}

/** The commands of a transcript. */
export const commandsIn = (code) => code.match(/^\$ .*/gm).map((line) => line.slice(2));
