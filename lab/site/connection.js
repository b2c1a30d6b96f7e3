/* global history, location */

// The page's line to the server. It outlasts a dropped connection, and a new run of `corec lab` on the same folder.
import { PageConfig } from "@jupyterlab/coreutils";
import { ServerConnection } from "@jupyterlab/services";

/** Storage, unlike a cookie, is this port's alone. The folder is in the key, or an old tab would save into another. */
const KEY = `corec:token:${PageConfig.getOption("serverRoot")}`;

/** It is read for each request, since opening a later run's address replaces it for every tab. */
const token = () => localStorage.getItem(KEY) ?? "";

function takeTokenFromAddress() {
  const address = new URL(location.href);
  const given = address.searchParams.get("token");
  if (given) localStorage.setItem(KEY, given);
  address.searchParams.delete("token");
  history.replaceState(null, "", address);
}

function fetchWithToken(request) {
  request.headers.set("Authorization", `token ${token()}`);
  return fetch(request);
}

/** How many messages each connection to a kernel has had. When it connects again, the server sends the rest. */
const received = new Map();

class CountingSocket extends WebSocket {
  constructor(url, protocols) {
    const address = new URL(url);
    const name = address.pathname + address.searchParams.get("session_id");
    const count = () => received.get(name) ?? 0;
    address.searchParams.set("token", token());
    address.searchParams.set("received", count());
    super(address, protocols);
    this.addEventListener("message", () => received.set(name, count() + 1));
  }
}

export function connectionSettings() {
  takeTokenFromAddress();
  PageConfig.setOption("token", token());
  return ServerConnection.makeSettings({ fetch: fetchWithToken, WebSocket: CountingSocket });
}
