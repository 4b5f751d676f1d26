// Stands for the project's own JavaScript, which Bindloom leaves alone.
console.log('The bindings are in app/Generated.')
