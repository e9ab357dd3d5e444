/** The command's flags without their dashes, such as `{ subject: "Peru", "least-weight": 4 }`. */
export type Settings = Record<string, string | number | boolean | undefined>;

export interface Options {
  /** Stops the work at once. The graph stays open. */
  signal?: AbortSignal;
  /** `fraction` goes from 0 to 1 within each thing that is being done. */
  onProgress?(progress: { doing: string; fraction: number }): void;
}

/** Each result is what the command prints with `--json`. Only its main fields are named here. */
export interface Result {
  warnings: string[];
  [field: string]: unknown;
}

export interface Answers extends Result {
  engine: string;
  answers: { subject?: string; predicate: string; object?: string; probability: number; shots: number; status: string }[];
}

export interface Facts extends Result {
  engine: string;
  facts: {
    subject: string;
    predicate: string;
    object: string;
    status: string;
    /** A cautious estimate, which lies within `chance_range`. */
    chance: number | null;
    chance_range: [number, number] | null;
    reason: string;
  }[];
}

export interface Duplicates extends Result {
  /** `a` is the variant, and `b` the label to keep. */
  pairs: { a: string; b: string; kind: "entity" | "predicate"; inverse: boolean; confident: boolean; reason: string }[];
}

export interface Rules extends Result {
  rules: { rule: string; held: number; cases: number; exceptions: number; guesses: Facts["facts"] }[];
}

export interface Metrics {
  mrr: number;
  mr: number;
  hits: Record<string, number>;
  questions: number;
}

export interface Scores extends Result {
  object: Metrics;
  both: Metrics;
}

export interface Graph {
  /** What reading the files found. */
  readonly warnings: string[];
  query(settings: Settings, options?: Options): Promise<Answers>;
  missing(settings?: Settings, options?: Options): Promise<Facts>;
  check(statements: File | [string, string, string][], settings?: Settings, options?: Options): Promise<Facts>;
  duplicates(settings?: Settings, options?: Options): Promise<Duplicates>;
  rules(settings?: Settings, options?: Options): Promise<Rules>;
  eval(settings?: Settings, options?: Options): Promise<Scores>;
  /** Gives its memory back. Calls that are not finished are rejected. */
  close(): void;
}

/** `open` rejects with this where files cannot be read as they are. Each hint has settings to open them with. */
export interface ReadError extends Error {
  hints: { label: string; settings: Record<string, string> }[];
}

/** Opens a built-in graph by its name, or one or more files. The settings hold for every later call too. */
export function open(source: string | File | File[], settings?: Settings, options?: Options): Promise<Graph>;
