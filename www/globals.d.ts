/** Defined by the script that wasm-bindgen writes for a worker. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module | ArrayBuffer | string }): Promise<unknown>;

/** Put before the service worker by scripts/package-site.js. */
declare const SITE: { version: string; files: Record<string, string> };

/** What a SCORM 1.2 platform offers. Each call but the getter answers "true" or "false". */
interface ScormApi {
  LMSInitialize(empty: ""): string;
  LMSGetValue(name: string): string;
  LMSSetValue(name: string, value: string): string;
  LMSCommit(empty: ""): string;
  LMSFinish(empty: ""): string;
}

/** www/platform-session.js says what each does. */
interface PlatformSession {
  isOpen: boolean;
  isNew: boolean;
  counts: boolean;
  get(name: string): string;
  open(): boolean;
  begin(): boolean;
  record(values: Record<string, string>): boolean;
  report(progress: string, percent: number, isFinished: boolean): boolean;
  finish(): boolean;
}

/** The page's Rust calls these through src/ui/scripts.rs. */
interface Window {
  API?: ScormApi;
  /** In the single file: the site's files as data URLs. */
  ketgraphAssets?: Record<string, string>;
  ketgraphIsPackage?: boolean;
  /** Only in a package that a platform has launched. */
  ketgraphPlatform?: {
    counts(): boolean;
    progress(): string;
    student(): string;
    keep(progress: string): void;
    report(percent: number, isFinished: boolean): void;
    bookmark(lesson: string): void;
    finish(): void;
  };
  KetgraphSession: new (api: ScormApi) => PlatformSession;
  ketgraphStartWorker(binary: string, build: string): Pick<Worker, "onmessage" | "onerror" | "postMessage" | "terminate">;
  /** Gives each file with its path. */
  ketgraphDroppedFiles(transfer: DataTransfer): Promise<[string, File][]>;
  ketgraphNotice(topic: string, text: string, ...more: Element[]): HTMLElement;
  ketgraphPackage(lessons: [path: string, text: string][]): Promise<void>;
  ketgraphPost(worker: Worker, message: [envelope: unknown, blobs: Blob[]]): Promise<void>;
  ketgraphSave(name: string, blob: Blob): void;
}
