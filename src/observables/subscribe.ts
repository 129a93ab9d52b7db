export interface Observer<T> {
  next(value: T): void;
  error(error: unknown): void;
  complete(): void;
}

export interface Unsubscribable {
  unsubscribe(): void;
}

/** An RxJS observable, or anything that can be subscribed to like one. */
export interface Subscribable<T> {
  subscribe(observer: Observer<T>): Unsubscribable;
}

interface Liftable<T> {
  lift(operator: {
    call(subscriber: Observer<T> & Unsubscribable, source: Subscribable<T>): unknown;
  }): Subscribable<T>;
}

/**
 * Subscribes, and gives `onStart` the subscription. For RxJS that happens before the first value,
 * so that an endless synchronous source can be stopped. `lift` is the only way to it that does not
 * import rxjs.
 */
export function subscribe<T>(
  source: Subscribable<T>,
  observer: Observer<T>,
  onStart: (subscription: Unsubscribable) => void,
): void {
  const lifted = (source as Partial<Liftable<T>>).lift?.({
    call(subscriber, upstream) {
      onStart(subscriber);
      return upstream.subscribe(subscriber);
    },
  });
  onStart((lifted ?? source).subscribe(observer));
}
