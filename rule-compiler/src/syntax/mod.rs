//! How rules are written: the tree that every notation gives, the parser, and the printer.

pub mod aliases;
pub mod cells;
pub mod functions;
pub mod literal;
pub mod parse;
pub mod print;
pub mod quoted;
pub mod spellings;
pub mod tree;
