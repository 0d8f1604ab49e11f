//! Words the type check's errors. A constant has no `format!`, so each is a template that [`Message`] fills in.

mod arithmetic;
mod comparisons;
mod days;
mod message;
mod operators;
mod unreadable;

pub use message::{Message, Mistake, Side};
pub use operators::unsuitable_operands;
pub use unreadable::{unreadable_subject, unreadable_type};
