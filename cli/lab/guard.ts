import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { Refusal } from "./http.js";

export const LOOPBACK = "127.0.0.1";

/**
 * Decides who is answered. Every user of the machine can reach a loopback port, and so can every page in the browser.
 *
 * The token opens everything. Links and pictures cannot carry it, so it earns a cookie, which opens them and no more:
 * a browser sends its cookies to every port of a host, so they are poor secrets.
 */
export class Guard {
  readonly token = secret();
  private readonly pass = secret();
  private ticket?: string;
  private readonly hosts: readonly string[];

  constructor(private readonly port: number) {
    this.hosts = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${port}`).host);
  }

  /** A stand-in for the token on the browser's command line, which other users can read. It works once. */
  newTicket(): string {
    return (this.ticket = secret());
  }

  /** Throws unless the request may be answered. Gives the cookie to set, if it has earned one. */
  admit(message: IncomingMessage, url: URL): string | undefined {
    const { authorization, cookie = "", upgrade } = message.headers;
    const token = /^(?:token|bearer) +(.*)/i.exec(authorization ?? "")?.[1] ?? url.searchParams.get("token");
    const isLink = ["GET", "HEAD"].includes(message.method ?? "") && !upgrade && !/^(\/lab)?\/api\b/.test(url.pathname);
    const name = `corec-lab-${this.port}`;
    if (token !== null && same(token, this.token)) {
      return isLink ? `${name}=${this.pass}; Path=/; HttpOnly; SameSite=Lax` : undefined;
    }
    if (isLink && token === null && cookie.split(/; */).some((pair) => same(pair, `${name}=${this.pass}`))) return;
    const fault = token === null ? "this needs the token" : "the token is wrong, or is that of an earlier run";
    throw new Refusal(403, `${fault}; open the address that \`corec lab\` printed`);
  }

  /** Another Host is a name that was pointed at this machine, and another Origin is somebody else's page. */
  checkSource({ headers: { host = "", origin } }: IncomingMessage): void {
    if (!this.hosts.includes(host.toLowerCase())) {
      throw new Refusal(403, `this server answers only as ${this.hosts.join(" or ")}`);
    }
    if (origin !== undefined && origin !== `http://${host.toLowerCase()}`) {
      throw new Refusal(403, "this server answers only its own pages");
    }
  }

  /** Where a request with the ticket goes next. */
  redeem(url: URL): string | undefined {
    const ticket = url.searchParams.get("ticket");
    if (ticket === null || this.ticket === undefined || !same(ticket, this.ticket)) return undefined;
    this.ticket = undefined;
    return `${url.origin}${url.pathname}?token=${this.token}`;
  }
}

function secret(): string {
  return randomBytes(24).toString("hex");
}

function same(given: string, expected: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(expected));
}
