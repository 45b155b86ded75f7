// Message templates: expressions. {0}, {1}… stand for the arguments.

export const errors = {};

export const warnings = {};

export const fragments = {};
