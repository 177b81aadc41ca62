export default {
  setTimeout: (delay?: number, value?: unknown) => new Promise((resolve) => setTimeout(resolve, delay, value)),
  setImmediate: (value?: unknown) => new Promise((resolve) => setImmediate(resolve, value)),
};
