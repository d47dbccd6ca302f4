// A stand-in for Windows' file system, with the ways that Wine does not show. It is bundled with the product in place of
// node:fs and node:path. Drive C is this computer's own disk, and each other drive or share is a folder on it.
import fs from "node:fs";
import { win32 } from "node:path";

export const windows = {
  platform: "win32",
  folder: "C:\\",
  cwd: () => windows.folder,
  /** By root, such as `D:\` or `\\files\rates\`: the folder that holds it. */
  volumes: new Map(),
  /** By drive, such as `Z:\`: the network path that it stands for. */
  mapped: new Map(),
  /** By path: `{ until, readable }`. A viewer lets others read its file, and a scanner does not. */
  held: new Map(),
  /** Paths that nobody may look at, and folders in which nothing may be made. */
  barred: new Set(),
  readOnly: new Set(),
  /** The milliseconds that the product has waited. No real time passes. */
  clock: 0,
  wait(_cells, _at, _value, pause) {
    windows.clock += pause;
  },
  /** Hears of each file that is written. */
  onWrite() {},
};

/** The product finds its own templates and fonts by paths that have no drive. */
const withDrive = (step) => (/^[\\/](?!\\)/.test(step) ? `C:${step}` : step);
const resolve = (...steps) => win32.resolve(windows.folder, ...steps.map(withDrive));
export const path = { ...win32, resolve, relative: (from, to) => win32.relative(resolve(from), resolve(to)) };

function fail(code, syscall, from, to) {
  throw Object.assign(new Error(`${code}: ${syscall} ${from}`), { code, syscall, path: from, dest: to });
}

function unmapped(typed) {
  const full = resolve(typed);
  const { root } = win32.parse(full);
  return resolve(windows.mapped.get(root) ?? root, full.slice(root.length));
}

function onDisk(typed, syscall) {
  const full = unmapped(typed);
  const { root } = win32.parse(full);
  if (windows.barred.has(full)) fail("EPERM", syscall, typed);
  const volume = root === "C:\\" ? "" : (windows.volumes.get(root) ?? fail("ENOENT", syscall, typed));
  return `${volume}/${full.slice(root.length).replaceAll("\\", "/")}`;
}

/** The holds on a path, or on anything under it. */
function holds(typed) {
  const full = unmapped(typed);
  return [...windows.held]
    .filter(([held, { until }]) => until > windows.clock && (held === full || held.startsWith(`${full}\\`)))
    .map(([, hold]) => hold);
}

const isLocked = (typed) => holds(typed).some(({ readable }) => !readable);

function passed(name) {
  return (typed, ...rest) => fs[name](onDisk(typed, name), ...rest);
}

function statOf(name) {
  return (typed, options) => {
    const isConnected = /^C:/.test(unmapped(typed)) || windows.volumes.has(win32.parse(unmapped(typed)).root);
    return isConnected || options?.throwIfNoEntry !== false ? passed(name)(typed, options) : undefined;
  };
}

function realpathSync(typed) {
  const real = fs.realpathSync(onDisk(typed, "realpath"));
  const [root, folder] = [...windows.volumes].find(([, each]) => `${real}/`.startsWith(`${each}/`)) ?? ["C:\\", ""];
  return resolve(root, `.${real.slice(folder.length)}`);
}
realpathSync.native = realpathSync;

export const disk = {
  ...Object.fromEntries(["readdirSync", "chmodSync", "rmdirSync"].map((name) => [name, passed(name)])),
  statSync: statOf("statSync"),
  lstatSync: statOf("lstatSync"),
  realpathSync,
  // Windows answers from a file's attributes alone, whatever the rights.
  accessSync: (typed) => fs.accessSync(onDisk(typed, "access")),
  existsSync(typed) {
    try {
      return fs.existsSync(onDisk(typed));
    } catch {
      return false;
    }
  },
  mkdirSync(typed, options) {
    const full = unmapped(typed);
    const isRoot = win32.dirname(resolve(typed)) === resolve(typed);
    const target = onDisk(typed, "mkdir");
    if (isRoot || (windows.readOnly.has(win32.dirname(full)) && !fs.existsSync(target))) fail("EPERM", "mkdir", typed);
    return fs.mkdirSync(target, options);
  },
  readFileSync: (typed, options) =>
    isLocked(typed) ? fail("EBUSY", "open", typed) : fs.readFileSync(onDisk(typed, "open"), options),
  writeFileSync(typed, ...rest) {
    fs.writeFileSync(onDisk(typed, "open"), ...rest);
    windows.onWrite(unmapped(typed));
  },
  copyFileSync: (from, to) =>
    isLocked(from) ? fail("EBUSY", "copyfile", from, to) : fs.copyFileSync(onDisk(from), onDisk(to)),
  renameSync(from, to) {
    if (holds(from).length + holds(to).length > 0) fail("EPERM", "rename", from, to);
    fs.renameSync(onDisk(from), onDisk(to));
  },
  rmSync: (typed, options) =>
    holds(typed).length > 0 ? fail("EBUSY", "unlink", typed) : fs.rmSync(onDisk(typed), options),
};
