export const EXIT = { failed: 1, badInput: 2, cancelled: 130 };
