import { test } from "vitest";
import { stacks } from "./support/stacks.js";
import { walk } from "./support/walk.js";

test.each(stacks.filter(({ isCore }) => isCore))("$name", { timeout: 400_000 }, walk);
