// What needs a service that this server does not have. It is taken out, so that no menu item is dead.
const PLUGINS = {
  apputils: ["announcements", "licenses-client", "licenses-plugin", "subshell-settings", "kernels-settings"],
  fileeditor: ["language-server"],
  notebook: ["language-server", "log-output"],
  filebrowser: ["open-url"],
};

/** Commands, and one submenu: nothing in Corec folds. */
const MENU_ITEMS = ["filemenu:logout", "filebrowser:open-url", "jp-mainmenu-codefold"];

export function isLeftOut(id) {
  const [, name, plugin] = /^@jupyterlab\/(.*)-extension:(.*)$/.exec(id) ?? [];
  return PLUGINS[name]?.includes(plugin) ?? false;
}

/** A schema, less the entries of its menus that would do nothing. */
export function withoutDeadItems(schema) {
  const isDead = (item) => MENU_ITEMS.includes(item?.command ?? item?.submenu?.id);
  return JSON.parse(JSON.stringify(schema), (_key, value) =>
    Array.isArray(value) ? value.filter((item) => !isDead(item)) : value,
  );
}
