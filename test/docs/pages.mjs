// A page of the manual is a small project. A code block whose first line is a comment with a file's name is that file.
// A later block may replace it, as the tutorial's do.
import { spawnSync } from "node:child_process";

export function blocksOf(text) {
  return [...text.matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, code]) => {
    const file = /^(?:\/\/|#) ([\w./-]*\.\w+)/.exec(code)?.[1];
    return { language, code, file };
  });
}

/** Runs the commands of a transcript in bash, and returns the transcript with what they print now. */
export function replay(transcript, { cwd, env }) {
  let replayed = "";
  for (const [line, command] of transcript.matchAll(/^\$ (.*)/gm)) {
    const { stdout } = spawnSync("bash", ["-c", `exec 2>&1; ${command}`], { cwd, env, timeout: 100_000 });
    replayed += `${line}\n${stdout}`;
  }
  return replayed;
}
