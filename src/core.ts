// Holds one registry's state and calls the stages in order.
//
// Every copy of the package calls the public methods of the default registry's Core, which may be an older copy's.
// So they only ever gain parameters, and they take what the calling copy has already read and checked.

import type { Config, SafeResult } from "./api/config.js";
import type { Description } from "./api/description.js";
import type { CommandSpec, HelpOptions, ProgramSpec, ResetOptions } from "./api/specs.js";
import { type Binding, unclaimed } from "./argv/bind.js";
import { builtinValue, mayRequest, type Request, requestOf } from "./check/builtins.js";
import { newWarnings } from "./check/deprecated.js";
import { checkAll, currentRead, type Verdict } from "./check/final.js";
import { checkKeys } from "./check/keys.js";
import { addCommand, type Command, descendants, isUnloaded, loadCommand, newCommand } from "./declare/commands.js";
import type { Declaration } from "./declare/field.js";
import { builtinsOf, mergeProgram } from "./declare/program.js";
import { Table } from "./declare/table.js";
import { EarlyExit, type Issue, UsageError } from "./errors.js";
import type { Host } from "./host.js";
import type { Plain } from "./objects.js";
import { answerQuery } from "./output/complete.js";
import { describeAll } from "./output/describe.js";
import { renderHelp } from "./output/help.js";
import { printConfig, printConfigJson } from "./output/print-config.js";
import { completionScript } from "./output/scripts.js";
import { addOverride } from "./resolve/overrides.js";
import { buildLeniently, type Read, sourcesOf } from "./resolve/read.js";
import { type Declared, Session } from "./session.js";

/** Why the program cannot go on. */
type Stop = UsageError | EarlyExit;

function isStop(error: unknown): error is Stop {
  return error instanceof UsageError || error instanceof EarlyExit;
}

export class Core {
  private readonly declared: Declared = { table: new Table(builtinsOf({})), root: newCommand(""), program: {} };
  private session: Session;
  private exits = true;
  /** While commands are loaded only to see what they declare, their early reads must not end the process. */
  private surveying = 0;
  /** The rest of the last completion answer. */
  private pending?: Promise<string>;

  constructor(private readonly host: Host) {
    this.session = new Session(this.declared, host);
  }

  // Declaring

  remaps(): ProgramSpec["remap"] {
    return this.declared.program.remap;
  }

  addConfig(config: Declaration): Config<unknown> {
    this.session.learn(this.declared.table.add(config));
    return {
      get: () => this.use(config).value,
      safeGet: () => {
        const read = this.read(config);
        if (read instanceof Error) return { success: false, error: read };
        if (!this.host.terminal) this.warn(read);
        return { success: true, data: read.value };
      },
      sources: () => sourcesOf(this.use(config)),
      override: (values) => addOverride(this.session, config, values as Plain),
    };
  }

  addProgram(spec: ProgramSpec): void {
    const { declared, session } = this;
    const program = mergeProgram(declared.program, spec, session.reads.size > 0);
    declared.table.setBuiltins(builtinsOf(program));
    session.forget(!program.responseFiles !== !declared.program.responseFiles);
    declared.program = program;
  }

  addCommand(spec: CommandSpec): void {
    addCommand(this.declared.root, spec);
    this.declared.table.version++;
    this.session.forget();
  }

  reset({ argv, env, cwd, exit = true }: ResetOptions): void {
    const { host } = this;
    const args = argv?.slice();
    this.exits = exit;
    this.session = new Session(this.declared, {
      argv: args ? () => args : host.argv,
      env: env ? () => env : host.env,
      cwd: cwd === undefined ? host.cwd : () => cwd,
    });
  }

  // Parsing

  parse(config?: Config<unknown>): unknown {
    this.conclude(this.check());
    return config?.get();
  }

  safeParse(config?: Config<unknown>): SafeResult<unknown> {
    const outcome = this.check();
    if (outcome instanceof Error) return { success: false, error: outcome };
    if (!this.host.terminal) for (const read of outcome) this.warn(read);
    return config ? config.safeGet() : { success: true, data: undefined };
  }

  async run(): Promise<unknown> {
    // A module may declare subcommands, or the switch that hid one, so the route is found again after each.
    for (let next = this.nextToLoad(); next; next = this.nextToLoad()) {
      // A module that an early read stopped under `loadCommands` fails again with that same error.
      await loadCommand(next).catch((error) => (isStop(error) ? this.stop(error) : Promise.reject(error)));
    }
    const binding = this.session.exactBinding();
    let exit = this.requested(binding);
    if (this.pending) exit = new EarlyExit("completion", await this.pending);
    this.pending = undefined;
    this.conclude(exit ?? this.judge(await this.checkWithLazyKeys(binding), binding));
    const { handler } = binding.route.command;
    return handler?.();
  }

  async loadCommands(): Promise<void> {
    const tried = new Set<Command>();
    for (;;) {
      const command = descendants(this.declared.root).find((each) => isUnloaded(each) && !tried.has(each));
      if (!command) return;
      tried.add(command);
      await this.survey(command);
    }
  }

  rest(): string[] {
    return unclaimed(this.session.exactBinding());
  }

  // Presenting

  helpRequested(): boolean {
    return requestOf(this.session, this.session.binding())?.reason === "help";
  }

  help(options: HelpOptions, word = ""): string {
    const style = this.exits ? this.host.terminal?.style() : undefined;
    const { width = style?.width, color = style?.color } = options;
    return renderHelp(this.describe(), this.session.binding().route.named.path, word, { width, color });
  }

  describe(): Description {
    return describeAll(this.declared, this.name());
  }

  private name(): string {
    return this.declared.program.name ?? this.host.name();
  }

  private use(config: Declaration): Read {
    const read = this.read(config);
    if (read instanceof Error) return this.stop(read);
    this.warn(read);
    return read;
  }

  private read(config: Declaration): Read | Stop {
    const { session } = this;
    const seen = session.reads.get(config);
    if (seen?.handedOut) return seen;
    const binding = session.binding();
    const read = currentRead(config, session, binding);
    const broken = session.sourceIssues(binding);
    const stop = broken.length || read.issues.length ? this.excuse(read, broken, binding) : undefined;
    read.handedOut = !stop;
    return stop ?? read;
  }

  /** Under help, loading goes on, so that the help is whole. The read keeps its issues in case no help follows. */
  private excuse(read: Read, broken: readonly Issue[], binding: Binding): Stop | undefined {
    const error = new UsageError(broken.length ? broken : read.issues);
    if (!this.surveying && !mayRequest(this.session, binding)) return error;
    const { value, problems } = buildLeniently(read);
    read.value = value;
    return problems && (this.requested(this.session.exactBinding()) ?? error);
  }

  private check(): Stop | readonly Read[] {
    const binding = this.session.exactBinding();
    return this.requested(binding) ?? this.judge(checkAll(this.session, binding), binding);
  }

  /** A key in a config file is unknown only if no lazy command has it either. */
  private async checkWithLazyKeys(binding: Binding): Promise<Verdict> {
    const { session, declared } = this;
    const verdict = checkAll(session, binding);
    let { unknownKeys } = verdict;
    for (const command of descendants(declared.root)) {
      if (!unknownKeys.length || !isUnloaded(command)) continue;
      await this.survey(command);
      unknownKeys = checkKeys(session.files(binding), declared.table).unknown;
    }
    return { ...verdict, unknownKeys };
  }

  private judge(verdict: Verdict, binding: Binding): Stop | readonly Read[] {
    const clean = !verdict.issues.length && !verdict.unknownKeys.length && !binding.builtin;
    return clean ? verdict.reads : this.errorOrPrint(verdict, binding);
  }

  private errorOrPrint({ reads, issues, unknownKeys }: Verdict, binding: Binding): Stop | readonly Read[] {
    const format = builtinValue(this.declared.table.builtins.printConfig, this.session, binding);
    // The global settings can be shown without a command.
    const found = issues.filter(({ code }) => !format || code !== "missing-command").concat(unknownKeys);
    if (found.length) return new UsageError(found);
    if (!format) return reads;
    return new EarlyExit("print-config", (format === "json" ? printConfigJson : printConfig)(reads, this.session));
  }

  private requested(binding: Binding): EarlyExit | undefined {
    this.pending = undefined;
    const mayAsk = binding.builtin || binding.route.help || this.session.query !== undefined;
    const request = mayAsk ? requestOf(this.session, binding) : undefined;
    return request && new EarlyExit(request.reason, this.textFor(request, binding));
  }

  private textFor(request: Request, binding: Binding): string {
    if (request.reason === "help") return this.help({}, request.word);
    if (request.reason === "version") return `${this.declared.program.version}\n`;
    if (request.shell) return completionScript(request.shell, this.name());
    const answer = answerQuery(this.session.query ?? "", binding, this.declared.table);
    this.pending = answer.pending;
    return answer.text;
  }

  private conclude(outcome: Stop | readonly Read[]): void {
    if (outcome instanceof Error) this.stop(outcome);
    for (const read of outcome) this.warn(read);
  }

  private stop(error: Stop): never {
    const terminal = this.exits && !this.surveying ? this.host.terminal : undefined;
    if (!terminal) throw error;
    if (error instanceof EarlyExit) return terminal.finish(error, this.pending);
    const name = this.name();
    return terminal.fail(error, name, `${name} ${this.session.binding().route.named.path}`.trimEnd());
  }

  private warn(read: Read): void {
    if (!this.declared.table.hasDeprecated || this.surveying) return;
    for (const message of newWarnings(read, this.session)) this.host.warn(message, this.name());
  }

  private nextToLoad(): Command | undefined {
    const { session } = this;
    const binding = session.exactBinding();
    const { named, command, swallowed } = binding.route;
    const request = requestOf(session, binding);
    // The help of a group loads none of its commands, not even the default one.
    const chosen = request?.reason === "help" ? named : command;
    if (request?.reason === "version" && !named.path) return undefined;
    if (isUnloaded(chosen)) return chosen;
    // In `app --verbose serve`, serve's module may be the one that declares the switch.
    return swallowed && isUnloaded(swallowed) && !request && !this.declared.program.allowUnknown
      ? swallowed
      : undefined;
  }

  /** Loads a command that is not going to run. If an early read stops its module, what it declared until then counts. */
  private async survey(command: Command): Promise<void> {
    this.surveying++;
    try {
      await loadCommand(command);
    } catch (error) {
      if (!isStop(error)) throw error;
    } finally {
      this.surveying--;
    }
  }
}
