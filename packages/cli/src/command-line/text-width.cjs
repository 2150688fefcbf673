// The build gives this to yargs and cli-progress in place of `string-width`, whose Unicode tables
// take longer to set up than all the rest of yargs. They measure only the help and the bar, where
// each character takes one column. It is CommonJS because cli-progress calls what `require` gives.
module.exports = (text) => text.length;
