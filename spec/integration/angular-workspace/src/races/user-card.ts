import { HttpClient } from '@angular/common/http';
import { Component, inject, InjectionToken, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { mergeMap, Subject, type switchMap } from 'rxjs';

/** Lets one component show the bug, with `mergeMap`, and its cure, with `switchMap`. */
export const FLATTEN = new InjectionToken<typeof switchMap>('flatten', { factory: () => mergeMap });

@Component({ selector: 'user-card', template: '{{ name() }}' })
export class UserCard {
  readonly name = signal('');
  readonly selected = new Subject<number>();

  constructor() {
    const http = inject(HttpClient);
    this.selected
      .pipe(
        inject(FLATTEN)((id: number) => http.get<string>(`/users/${id}`)),
        takeUntilDestroyed(),
      )
      .subscribe((name) => this.name.set(name));
  }
}
