// What Go's own wasm_exec.js and web/wasm give a worker.

declare module "go-runtime";

declare class Go {
  importObject: WebAssembly.Imports;
  exited: boolean;
  run(instance: WebAssembly.Instance): Promise<void>;
}

declare function ledaServe(
  task: "check" | "run",
  request: string,
  listener: {
    write(bytes: Uint8Array): void;
    report(text: string, jsonLines: string): void;
    draw(recording: string): void;
  },
): number;
