import { InputError } from "../../base/input/errors.ts";

const DEFAULT_PORT = 3306;
const LAST_PORT = 65_535;
/** Not `URL`: people paste passwords as they are, with any of `@`, `/`, `?` and `#`. The last `@` ends one. */
const ADDRESS =
  /^(?:mysql|mariadb):\/\/(?<user>[^:]+?)(?::(?<password>.*))?@(?<host>\[[\da-f:]+\]|[\w.-]+)(?::(?<port>\d+))?\/(?<database>[^/?@]+)\/?(?<ssl>\?ssl=true)?$/is;

export interface Address {
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string | undefined;
  readonly database: string;
  readonly usesTls: boolean;
}

/** Also one that is mistyped, or of another kind: it must not be taken for a file's name and printed. */
export function looksLikeAddress(source: string): boolean {
  return /^(mysql|mariadb|jdbc):|^[a-z][\w+]+:\/\//i.test(source);
}

/** Text that may have a password in it, fit to print. */
export function withoutPassword(source: string): string {
  return source.replace(/^(\w+:\/\/[^:]*|[^:]{2,}):.*@/s, "$1@");
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function parseAddress(source: string): Address {
  const { user, password, host, port = DEFAULT_PORT, database, ssl } = ADDRESS.exec(source)?.groups ?? {};
  if (!user || !host || !database || Number(port) > LAST_PORT) {
    throw new InputError("A database's address is written mysql://user:password@host:port/database.");
  }
  return {
    host: host.replace(/^\[|\]$/g, ""),
    port: Number(port),
    user: unescaped(user),
    password: password === undefined ? undefined : unescaped(password),
    database: unescaped(database),
    usesTls: ssl !== undefined,
  };
}
