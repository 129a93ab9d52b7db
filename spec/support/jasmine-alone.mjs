// For the Jasmine programs that a spec starts: no helpers, and no reporters of ours.
export default { spec_dir: '.' };
