description: What every PairUp stack must keep to
runtime: nodejs
