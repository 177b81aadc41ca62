declare module '*.wasm' {
  const content: WebAssembly.Module | Uint8Array;
  export default content;
}
