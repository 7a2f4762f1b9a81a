// Vite's dev server, and Vitest on top of it. The module graph carries an edit of an imported file to its importers.
// For every other change the server is told that the importing file was saved, which each version and framework handles.
import { resolve } from 'node:path';
import type { ViteDevServer } from 'vite' with { 'resolution-mode': 'import' };
import type { Inputs } from '../../core/protocol.js';
import { isFile } from '../../files/paths.js';
import { Poller } from '../../watch/poller.js';

type Watcher = ViteDevServer['watcher'];

interface Node {
  file: string | null;
  isSelfAccepting?: boolean;
  importedModules: Set<Node>;
}

interface Graph {
  getModulesByFile(file: string): Set<Node> | undefined;
}

/** One expansion of a file. Each environment and query has its own. */
interface Module {
  file: string;
  failed: boolean;
}

/** Vite 5 has one graph, and later versions one for each environment. The browser's comes first. */
function graphsOf(server: ViteDevServer): Graph[] {
  if (!server.environments) return [server.moduleGraph];
  const { client, ...others } = server.environments;
  return [client, ...Object.values(others)].map((environment) => environment.moduleGraph);
}

const nodesOf = (graph: Graph, file: string): Node[] => [...(graph.getModulesByFile(file) ?? [])];

export class DevWatch {
  /** A restart makes the next server before it closes the last, and frameworks run several with one plugin. */
  readonly #servers = new Set<ViteDevServer>();
  readonly #watchers = new Set<Watcher>();
  readonly #modules = new Map<string, Module>();
  readonly #poller = new Poller<Module>((module) => this.#refresh(module));

  addServer(server: ViteDevServer): void {
    this.#servers.add(server);
    if (server.config.server.watch !== null) this.addWatcher(server.watcher);
    const { watcher } = server;
    const close = watcher.close.bind(watcher);
    // No hook of a plugin says which server is closing.
    watcher.close = () => {
      this.#servers.delete(server);
      this.#watchers.delete(watcher);
      if (this.#servers.size === 0) this.#close();
      return close();
    };
  }

  /** The servers of Vitest's projects have no watcher, and go by the one of its root. */
  addWatcher(watcher: Watcher): void {
    if (this.#watchers.has(watcher)) return;
    this.#watchers.add(watcher);
    for (const event of ['add', 'change', 'unlink'] as const) {
      watcher.on(event, (path: string) => this.#onEvent(resolve(path), event === 'change'));
    }
  }

  /** `file` is as Vite spells it. */
  track(key: string, file: string, { inputs, failed }: { inputs: Inputs; failed: boolean }, startedAt: number): void {
    if (this.#watchers.size === 0) return;
    const last = this.#modules.get(key);
    if (last) this.#poller.forget(last);
    const module = { file, failed };
    this.#modules.set(key, module);
    const files = isFile(file) ? [resolve(file), ...inputs.files] : inputs.files;
    this.#poller.track(module, { ...inputs, files }, startedAt);
  }

  #close(): void {
    this.#poller.close();
    this.#watchers.clear();
    this.#modules.clear();
  }

  #onEvent(path: string, isEdit: boolean): void {
    for (const module of this.#poller.take(path)) {
      if (resolve(module.file) === path) this.#reloadIfNeverLoaded(module);
      else if (!isEdit || !this.#graphCarries(path, module)) this.#refresh(module);
    }
  }

  /** A transform that fails leaves no edges. */
  #graphCarries(path: string, { file, failed }: Module): boolean {
    const nodes = [...this.#servers].flatMap(graphsOf).flatMap((graph) => nodesOf(graph, file));
    const imports = (node: Node) => [...node.importedModules].some(({ file }) => file && resolve(file) === path);
    return !failed && nodes.length > 0 && nodes.every(imports);
  }

  #refresh(module: Module): void {
    this.#reloadIfNeverLoaded(module);
    for (const watcher of this.#watchers) watcher.emit('change', resolve(module.file));
  }

  /** No update passes through a module that never loaded, and the page that wanted it never ran. */
  #reloadIfNeverLoaded({ file, failed }: Module): void {
    for (const server of failed ? this.#servers : []) {
      const isUnloaded = nodesOf(graphsOf(server)[0], file).some((node) => node.isSelfAccepting === undefined);
      if (isUnloaded && server.config.server.hmr !== false) server.ws.send({ type: 'full-reload' });
    }
  }
}
