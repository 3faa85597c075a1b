// `createHandler` against a server that is written by hand on `load` and `dehydrate`. Each runs in
// a process of its own, since `AsyncLocalStorage` slows every promise of the process that uses it.
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { Agent, get } from "node:http";
import { median, printTable, round } from "./report.ts";

const SERVERS = {
  "by-hand": "By hand, on `node:http`",
  "fast-response": "`createHandler`, on srvx with its `FastResponse`",
  "node-response": "`createHandler`, on srvx with Node's `Response`",
};
const CONNECTIONS = 20;
const REQUESTS = 2000;

async function start(name: string): Promise<[server: ChildProcess, port: number]> {
  const server = fork(new URL("apps/servers.ts", import.meta.url), [name]);
  const [port] = await once(server, "message");
  return [server, port];
}

/** The requests a second, and the microseconds of the server's processor time for each. */
async function measure(server: ChildProcess, port: number): Promise<[number, number]> {
  const agent = new Agent({ keepAlive: true });
  const processorTime = async (): Promise<number> => {
    server.send("time");
    return (await once(server, "message"))[0];
  };
  let sent = 0;
  async function client(): Promise<void> {
    while (sent < REQUESTS) {
      const path = `/notes/${sent++}`;
      const [response] = await once(get({ host: "127.0.0.1", port, path, agent }), "response");
      let body = "";
      for await (const chunk of response) body += chunk;
      if (!body.includes(`<h1>Note ${path.slice(7)}</h1>`)) throw new Error(`${path}: ${body}`);
    }
  }
  const [used, startedAt] = [await processorTime(), performance.now()];
  await Promise.all(Array.from({ length: CONNECTIONS }, client));
  const seconds = (performance.now() - startedAt) / 1000;
  agent.destroy();
  return [REQUESTS / seconds, ((await processorTime()) - used) / REQUESTS];
}

export async function measureServer(turns = 11): Promise<void> {
  const servers = await Promise.all(Object.keys(SERVERS).map(start));
  const results = servers.map((): [number, number][] => []);
  try {
    // The first turns warm the code up.
    for (let turn = -Math.min(turns, 3); turn < turns; turn++) {
      for (const [index, [server, port]] of servers.entries()) {
        const result = await measure(server, port);
        if (turn >= 0) results[index]?.push(result);
      }
    }
  } finally {
    for (const [server] of servers) server.kill();
  }
  const rates = results.map((own) => median(own.map(([rate]) => rate)));
  printTable(
    "Serving a page with two loaders and 20 links",
    ["Server", "Requests a second", "Ratio", "Processor time, µs"],
    Object.values(SERVERS).map((name, index) => [
      name,
      round(rates[index] as number),
      round((rates[index] as number) / (rates[0] as number)),
      round(median(results[index]?.map(([, time]) => time) ?? [])),
    ]),
  );
}
