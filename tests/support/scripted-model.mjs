import { generateText, stepCountIs } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';

const usage = { inputTokens: { total: 1 }, outputTokens: { total: 1 } };

function replyOf(calls, turn) {
  const content = calls.map(([toolName, input], at) => (
    { type: 'tool-call', toolCallId: `${turn}.${at}`, toolName, input: JSON.stringify(input) }));
  const finishReason = { unified: calls.length > 0 ? 'tool-calls' : 'stop' };
  return { content: calls.length > 0 ? content : [{ type: 'text', text: 'done' }], finishReason, usage, warnings: [] };
}

/** Runs the AI SDK's loop with a model that makes these calls: a list of `[tool, input]` for each turn. Gives what the model saw. */
export async function converse(tools, turns, settings) {
  let turn = 0;
  const model = new MockLanguageModelV3({ doGenerate: async () => replyOf(turns[turn] ?? [], turn++) });
  await generateText({ model, tools, prompt: 'Go.', stopWhen: stepCountIs(turns.length + 1), ...settings });
  const { prompt, tools: offered } = model.doGenerateCalls.at(-1);
  const results = prompt.filter(({ role }) => role === 'tool').flatMap(({ content }) => content.map(({ output }) => output.value));
  return { offered, results };
}
