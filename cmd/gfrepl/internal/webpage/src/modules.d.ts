// The site command supplies these two modules.

declare module "gfrepl-declarations" {
  const declared: {
    keywords: string[];
    builtins: Record<string, { signature: string; summary: string }>;
  };
  export default declared;
}

/** Go's wasm_exec.js, which defines the global Go. */
declare module "go-runtime" {}
