//! A filter for one set of known subjects: a tree whose leaves are columns and values.

mod builder;
mod capture;
mod column;
mod known;
mod sql_type;
mod term;

pub use builder::{Builder, Condition, InFilter, OverRow};
pub use capture::Capture;
pub use column::{Column, HasColumns, HasStoredForm, InColumn, Storable, type_of};
pub(super) use known::{Known, Redacted};
pub(super) use sql_type::{EnumType, SqlType, Zoning};
pub use sql_type::{StoredEnum, StoredForm};
pub(super) use term::TermKind;
pub use term::{Connective, Operation, Term, Test};
