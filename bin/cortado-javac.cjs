#!/usr/bin/env node
require("../dist/launcher.cjs").launch(["javac", ...process.argv.slice(2)]);
