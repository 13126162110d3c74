// What Go's own wasm_exec.js and web/wasm give a worker.

declare module "go-runtime";

declare class Go {
  importObject: WebAssembly.Imports;
  env: Record<string, string>;
  exit: (status: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

declare function ledaRun(
  request: string,
  listener: {
    write(bytes: Uint8Array): void;
    report(text: string, hasErrors: boolean): void;
    draw(recording: string): void;
    askLine(take: (line: string | null) => void): void;
    done(status: number): void;
  },
): void;

declare function ledaAnswer(topic: string, question: string): string;
