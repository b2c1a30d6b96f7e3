/** Identities from Hinze, Rutten, McIlroy, Concrete Mathematics, and Allouche and Shallit. */
import { casesIn } from "../support/cases.js";

casesIn(import.meta.dirname);
