// What tools/engines.mjs provides to the bundles.
declare module 'built:engine/*' {
  export default function compile(): Promise<WebAssembly.Module>;
}

declare module 'built:guest-modules' {
  const sources: Record<string, string>;
  export default sources;
}
