import {
  ChangeDetectionStrategy,
  Component,
  inject,
  Injectable,
  type OnDestroy,
  type OnInit,
  signal,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { AgGridAngular } from 'ag-grid-angular';
import { AllCommunityModule, type ColDef, ModuleRegistry } from 'ag-grid-community';

ModuleRegistry.registerModules([AllCommunityModule]);

@Injectable({ providedIn: 'root' })
export class Account {
  user = 'nobody';
  fetchQuote = (): Promise<string> => Promise.reject(new Error('No server in tests.'));
}

@Component({ selector: 'app-uptime', template: '{{ account.user }}: {{ seconds() }} s' })
export class Uptime implements OnInit, OnDestroy {
  readonly account = inject(Account);
  readonly seconds = signal(0);
  private timer?: ReturnType<typeof setInterval>;

  ngOnInit(): void {
    this.timer = setInterval(() => this.seconds.update((seconds) => seconds + 1), 1000);
  }

  ngOnDestroy(): void {
    clearInterval(this.timer);
  }
}

/** Its state is a plain field, so only NgZone can bring it to the page. */
@Component({
  selector: 'app-save',
  changeDetection: ChangeDetectionStrategy.Default,
  template: '<button (click)="save()">{{ label }}</button>',
})
export class SaveButton {
  label = 'Save';

  save(): void {
    setTimeout(() => (this.label = 'Saved'), 500);
  }
}

@Component({ selector: 'app-quote', template: '{{ quote() }}' })
export class Quote implements OnInit {
  private readonly account = inject(Account);
  readonly quote = signal('...');

  ngOnInit(): void {
    void this.account.fetchQuote().then((quote) => this.quote.set(quote));
  }
}

@Component({
  selector: 'app-cities',
  imports: [AgGridAngular, FormsModule],
  template: `
    <input name="filter" [(ngModel)]="filter" />
    <ag-grid-angular
      style="height: 300px"
      [rowData]="rows"
      [columnDefs]="columns"
      [quickFilterText]="filter()"
      (modelUpdated)="shown.set($event.api.getDisplayedRowCount())"
    />
    <output>{{ shown() }}</output>
  `,
})
export class Cities {
  readonly rows = ['Lima', 'Lisbon', 'Oslo', 'Quito'].map((name) => ({ name }));
  readonly columns: ColDef[] = [{ field: 'name' }];
  readonly filter = signal('');
  readonly shown = signal(0);
}

@Component({
  selector: 'app-name',
  imports: [FormsModule],
  template: '<input [(ngModel)]="name" />',
})
export class NameField {
  readonly name = signal('first');
}
