// The parts of Standard Schema and Standard JSON Schema that are used here.

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export interface StandardResult {
  readonly value?: unknown;
  readonly issues?: readonly StandardIssue[] | undefined;
}

type Converter = (options: {
  readonly target: "draft-2020-12";
  readonly libraryOptions?: Record<string, unknown>;
}) => Record<string, unknown>;

/** A schema that validates, and describes itself as JSON Schema. */
export interface StandardSchema<Input = unknown, Output = unknown> {
  readonly "~standard": {
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult | Promise<StandardResult>;
    readonly jsonSchema: { readonly input: Converter; readonly output: Converter };
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}
