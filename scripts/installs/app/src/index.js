console.log(JSON.stringify(require('./order.graphql')));
