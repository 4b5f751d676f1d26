console.log('bundled')
