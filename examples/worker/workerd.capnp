using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [
    (name = "shells", worker = .shells),
    (name = "storage", disk = (path = "storage", writable = true)),
    (name = "internet", network = (allow = [])),
  ],
  sockets = [(name = "http", address = "127.0.0.1:8787", http = (), service = "shells")],
);

const shells :Workerd.Worker = (
  compatibilityDate = "2025-01-01",
  modules = [(name = "worker.js", esModule = embed "worker.js"), (name = "core.wasm", wasm = embed "core.wasm")],
  durableObjectNamespaces = [(className = "Session", uniqueKey = "sessions", enableSql = true)],
  durableObjectStorage = (localDisk = "storage"),
  bindings = [(name = "SESSIONS", durableObjectNamespace = "Session")],
);
