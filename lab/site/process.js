// As much of Node's `process` as Lab's packages take for granted. They resolve a link's path with `cwd`.
export const process = { cwd: () => "/", env: {} };
