// The tool's input, as a Standard Schema. The AI SDK and the MCP SDK both take one, so no library is needed for it.

export interface BashInput {
  command: string;
}

type Validation = { value: BashInput; issues?: undefined } | { issues: { message: string }[] };

export interface InputSchema {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly types?: { input: BashInput; output: BashInput };
    readonly validate: (input: unknown) => Validation;
    readonly jsonSchema: Record<'input' | 'output', () => Record<string, unknown>>;
  };
}

function validate(input: unknown): Validation {
  const command = (input as Partial<BashInput> | null)?.command;
  return typeof command === 'string' ? { value: { command } } : { issues: [{ message: 'command must be a string' }] };
}

function jsonSchema(): Record<string, unknown> {
  return {
    type: 'object',
    properties: { command: { type: 'string', description: 'The bash script to run. It may have many lines.' } },
    required: ['command'],
    additionalProperties: false,
  };
}

export const inputSchema: InputSchema = {
  '~standard': { version: 1, vendor: 'wabash', validate, jsonSchema: { input: jsonSchema, output: jsonSchema } },
};
