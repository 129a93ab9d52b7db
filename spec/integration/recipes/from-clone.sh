(cd ../zone-fake-async && npm install)
npm pack ../zone-fake-async
ng add ./zone-fake-async-*.tgz --skip-confirmation
