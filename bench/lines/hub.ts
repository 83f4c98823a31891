import { InvalidArgumentError, Option, program } from "commander";

function positive(text: string): number {
  if (!(Number(text) >= 1)) throw new InvalidArgumentError("expected a number of at least 1");
  return Number(text);
}

function show(message: string): void {
  console.log(program.opts().json ? JSON.stringify({ message }) : message);
}

function checkLogin(): void {
  if (!program.opts().token) program.error("log in first: hub login", { exitCode: 4 });
}

program
  .name("hub")
  .version("1.0.0")
  .addOption(new Option("--json", "Print JSON").env("HUB_JSON"))
  .addOption(new Option("--token <text>", "Your access token").env("HUB_TOKEN"));
program
  .command("login")
  .description("Show how to log in")
  .action(() => show("Set HUB_TOKEN to your token"));

const repo = program.command("repo").description("Manage repositories").hook("preAction", checkLogin);
repo
  .command("list")
  .description("List repositories")
  .option("-L, --limit <number>", "How many to list", positive, 30)
  .action(({ limit }) => show(`Listing ${limit} repositories`));
repo
  .command("create <name>")
  .description("Create a repository")
  .option("--private", "Hide it")
  .action((name, options) => show(`Creating ${name}${options.private ? " in private" : ""}`));
repo
  .command("delete <name>")
  .description("Delete a repository")
  .action((name) => show(`Deleting ${name}`));

const issue = program.command("issue").description("Manage issues").hook("preAction", checkLogin);
issue
  .command("list")
  .description("List issues")
  .addOption(new Option("--state <choice>", "Which to list").choices(["open", "closed"]).default("open"))
  .action(({ state }) => show(`Listing ${state} issues`));
issue
  .command("close")
  .description("Close an issue")
  .argument("<number>", "", positive)
  .option("-c, --comment <text>", "Say why", "")
  .action((number, { comment }) => show(`Closing ${number}: ${comment}`));

program.parse();
