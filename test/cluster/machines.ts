import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const NOBODY = '02:00:00:00:00:00';

/** Namespaces of one's own take root, and a container that allows them. */
export function canMakeMachines() {
  return spawnSync('unshare', ['--mount', '--net', 'mount', '-t', 'tmpfs', 'none', '/mnt']).status === 0;
}

/**
 * Stands in for a workspace, and runs processes with mounts of their own and perhaps a network of their own. Nothing of
 * either shows outside it, or outlives its processes.
 */
export class Machine {
  private constructor(
    private readonly workspace,
    private readonly namespaces,
    readonly pid,
  ) {}

  static async start(workspace, namespaces) {
    const holder = workspace.launch('unshare', [...namespaces, 'sh', '-c', 'echo ready; exec sleep infinity']);
    await holder.until('the namespaces are made', () => holder.output.includes('ready'));
    return new Machine(workspace, namespaces, holder.child.pid);
  }

  get folder() {
    return this.workspace.folder;
  }

  launch(command, args, options = {}) {
    const within = ['nsenter', `--target=${this.pid}`, `--wd=${this.folder}`, ...this.namespaces];
    return this.workspace.launch(command, args, { ...options, within });
  }

  run(command, ...args) {
    return this.launch(command, args).succeeded();
  }

  /** A file system in memory, of a fixed size. */
  async mountDisk(path, megabytes) {
    mkdirSync(path, { recursive: true });
    await this.run('mount', '-t', 'tmpfs', '-o', `size=${megabytes}m`, 'none', path);
    const filler = join(path, 'filler');
    const fill = async () => {
      const writing = this.launch('dd', ['if=/dev/zero', `of=${filler}`, 'bs=1M', 'oflag=append', 'conv=notrunc']);
      await writing.ended;
      expect(writing.output).toContain('No space left on device');
    };
    return {
      fill,
      /** After this, filling it takes no time. */
      nearlyFill: async () => {
        const free = Number((await this.run('df', '--output=avail', '-BM', path)).match(/\d+/)[0]);
        await this.run('fallocate', '--length', `${free - 30}M`, filler);
      },
      free: () => this.run('rm', filler),
    };
  }
}

/**
 * Machines on one switch, which reach nothing else. One that is unplugged is not told: packets just vanish. It goes deaf
 * a second before it goes mute, so the others get writes whose fate it never learns.
 */
export async function startNetwork(workspace, count) {
  const start = () => Machine.start(workspace, ['--mount', '--net']);
  const hub = await start();
  const ip = (machine, words) => machine.run('ip', ...words.split(' '));
  await ip(hub, 'link add switch up type bridge');
  const hosts = [];
  for (let number = 1; number <= count; number++) {
    const [machine, address, port] = [await start(), `192.0.2.${number}`, `port${number}`];
    await ip(hub, `link add ${port} up master switch type veth peer name cable netns ${machine.pid}`);
    for (const words of ['link set lo up', `address add ${address}/24 dev cable`, 'link set cable up'])
      await ip(machine, words);
    const onOthers = (words) =>
      Promise.all(hosts.filter((host) => host.address !== address).map((host) => ip(host.machine, words)));
    const unplug = async () => {
      await onOthers(`neighbour replace ${address} lladdr ${NOBODY} dev cable`);
      await sleep(1000);
      await ip(hub, `link set ${port} nomaster`);
    };
    const plugIn = async () => {
      await onOthers(`neighbour delete ${address} dev cable`);
      await ip(hub, `link set ${port} master switch`);
    };
    hosts.push({ machine, address, unplug, plugIn });
  }
  return hosts;
}
