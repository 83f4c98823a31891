// A commander program. Its own options and commands are commander's, and the packages bring theirs.
import { randomBytes } from "node:crypto";
import { Command } from "commander";
import { defineProgram } from "zargs-ts";
import { addToCommander } from "zargs-ts/adapters";
import { log } from "../../packages/logger.js";
import { readNote, StoreError, writeNote } from "../../packages/store.js";

// The packages read the same variables here as in the API.
defineProgram({ name: "admin", envPrefix: "PLATFORM", envFiles: [".env"], secretFiles: true });

export async function main(): Promise<void> {
  const program: Command = new Command("admin").description("Looks after the notes.");
  program
    .command("keygen")
    .description("Print a new key for the store")
    .action(() => console.log(randomBytes(32).toString("hex")));
  program
    .command("put <name> <text>")
    .description("Write a note")
    .action(async (name: string, text: string) => {
      await writeNote(name, text);
      log("info", "wrote a note", { name });
    });
  program
    .command("show <name>")
    .description("Print a note")
    .option("-u, --upper", "in capitals")
    .action(async (name: string, { upper }: { upper?: true }) => {
      const note = (await readNote(name)) ?? program.error("error: there is no such note");
      console.log(upper ? note.toUpperCase() : note);
    });

  try {
    await addToCommander(program).parseAsync();
  } catch (error) {
    if (!(error instanceof StoreError)) throw error;
    program.error(`error: ${error.message}`);
  }
}
