export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export function raise(message) {
  throw new Error(message);
}

/** The runners have no matcher for errors in common. */
export function messageThrownBy(action) {
  try {
    action();
  } catch (error) {
    return error.message;
  }
  return 'nothing was thrown';
}

/** Forks a zone that notes the errors that reach it. Unless it `handles` them, they travel on. */
export function forkListener({ handles }) {
  const heard = [];
  const zone = Zone.current.fork({
    name: 'listener',
    onHandleError(parent, _current, target, error) {
      heard.push((error.rejection ?? error).message);
      return handles ? false : parent.handleError(target, error);
    },
  });
  return { zone, heard };
}
