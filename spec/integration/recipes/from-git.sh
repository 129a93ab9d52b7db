npm install --save-dev "git+$REPOSITORY_URL"
ng generate zone-fake-async:ng-add
