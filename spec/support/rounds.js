/** Karma's bundle is given the value that the variable has where it is built. */
const isInCi = Boolean(process.env.CI);

/** How many rounds a long spec makes: all of them with CI=true, and otherwise the first fifth. */
export const rounds = (count) => (isInCi ? count : Math.ceil(count / 5));
