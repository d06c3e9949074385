const THIS_COMPUTER = /^((.+\.)?localhost\.?|127(\.\d+){3}|\[::1?\]|0\.0\.0\.0)$/;

/** It starts the app for other computers too. */
export const OPENING_COMMAND = "simplexviz --host 0.0.0.0";

/** Whether the page's address would lead anybody else to their own computer. */
export const isOnlyThisComputer = () => THIS_COMPUTER.test(location.hostname);
