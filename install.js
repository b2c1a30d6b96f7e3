// node install.js [--user | --sys-prefix | --prefix DIR]: `corec install`, for a checkout that may not be built yet.
import "./setup.js";

process.argv.splice(2, 0, "install");
await import("./dist/cli/main.js");
