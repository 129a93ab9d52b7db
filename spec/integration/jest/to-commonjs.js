const { transpileModule } = require('typescript');

const compilerOptions = { target: 'es2022', module: 'commonjs', esModuleInterop: true };

exports.process = (source) => ({ code: transpileModule(source, { compilerOptions }).outputText });
