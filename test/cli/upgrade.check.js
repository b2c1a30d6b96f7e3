import { describeUpgrade } from "./upgrade.js";

const SUBJECTS = ["series", "sensors", "identities", "weaving", "well-definedness"];

describeUpgrade("0.1.0", SUBJECTS, ["series", "sensors"]);
describeUpgrade("0.2.0", [...SUBJECTS, "classics"]);
