import { describeUpgrade } from "./upgrade.js";

describeUpgrade("0.1.0", ["tour", "improved-since"], ["tour"]);
describeUpgrade("0.2.0", ["tour", "parameters"]);
