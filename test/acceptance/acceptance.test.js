import { casesIn } from "../support/cases.js";

casesIn(import.meta.dirname);
