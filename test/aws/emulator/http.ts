import { once } from "node:events";
import { createServer, type OutgoingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";

export interface HttpRequest {
  method: string;
  url: URL;
  headers: Record<string, string>;
  body: Buffer;
}

export interface HttpAnswer {
  status: number;
  headers?: OutgoingHttpHeaders;
  body?: Buffer | string;
  /** Drops the connection after this many bytes of the body; at 0, before the headers. */
  cutAfter?: number;
}

export const jsonAnswer = (status: number, value: unknown): HttpAnswer => ({
  status,
  headers: { "content-type": "application/json" },
  body: JSON.stringify(value),
});

/** A server on a free loopback port. */
export async function serve(answer: (request: HttpRequest) => Promise<HttpAnswer>) {
  const server = createServer({ keepAliveTimeout: 600_000 }, async (incoming, response) => {
    const { status, headers, body, cutAfter } = await answer({
      method: incoming.method as string,
      url: new URL(url + incoming.url),
      headers: incoming.headers as Record<string, string>,
      body: await buffer(incoming),
    });
    if (cutAfter === 0) response.destroy();
    else if (cutAfter === undefined) response.writeHead(status, headers).end(body);
    else
      response
        .writeHead(status, headers)
        .write(body?.slice(0, cutAfter), () => setTimeout(() => response.destroy(), 50));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
